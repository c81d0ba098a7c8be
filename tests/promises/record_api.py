"""Write the library's public API as Rust that compiles only while all of it is still there.

    RUSTC_BOOTSTRAP=1 cargo rustdoc --lib -- -Z unstable-options --output-format json
    python tests/promises/record_api.py target/doc/cobie.json > tests/promises/release-N/api.rs

The listing names public paths only, so private modules may move. A kind of item or type that this
script does not know stops it, so that nothing is left out in silence.
"""

import json
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

Json = dict[str, Any]

FORMAT_VERSION = 57
PRELUDE = set(
    "Box Clone Copy Default Eq Fn FnMut FnOnce From Into IntoIterator Iterator Option Ord PartialEq PartialOrd "
    "Send Sized String Sync Unpin Vec".split()
)
KEYWORDS = set("as box do final for in loop match mod move override ref static type use where yield".split())
# The compiler implements these, and a program on stable Rust cannot name them.
UNSTABLE_TRAITS = {"Freeze", "StructuralPartialEq", "UnsafeUnpin"}

HEADER = """\
//! The public API of this release, written by `record_api.py`. Never edit it: if it does not
//! compile, a program written against the release does not either.

#![allow(dead_code, deprecated, non_snake_case, unused_variables, clippy::all)]

use crate::same_type::{exactly, has_type};"""


class Listing:
    def __init__(self, crate: Json) -> None:
        if crate["format_version"] != FORMAT_VERSION:
            sys.exit(f"This reads rustdoc's format {FORMAT_VERSION}, not {crate['format_version']}.")
        self.crate = crate
        self.public_names: dict[int, str] = {}
        self.collect_names(crate["root"], "cobie")
        self.self_type = ""

    def item(self, item_id: int) -> Json:
        item: Json = self.crate["index"][str(item_id)]
        return item

    def collect_names(self, module_id: int, path: str) -> None:
        for item_id in self.item(module_id)["inner"]["module"]["items"]:
            item = self.item(item_id)
            if use := item["inner"].get("use"):
                if use["is_glob"]:
                    sys.exit(f"{path} exports {use['source']}::*. Name each item.")
                item_id, name = use["id"], use["name"]
            else:
                name = item["name"]
            if "module" in self.item(item_id)["inner"]:
                self.collect_names(item_id, f"{path}::{name}")
            elif item_id in self.public_names:
                sys.exit(f"{path}::{name} has two public names, which this cannot record.")
            else:
                self.public_names[item_id] = f"{path}::{name}"

    def path(self, path: Json) -> str:
        """A type or trait as another crate writes it, with its arguments."""
        name = self.public_names.get(path["id"])
        if name is None:
            crate, *modules, last = self.crate["paths"][str(path["id"])]["path"]
            if crate == "cobie":
                sys.exit(f"{last} is part of the API but has no public name.")
            elif crate in ("core", "alloc", "std"):
                name = last if last in PRELUDE else f"std::{modules[0]}::{last}"
            else:
                name = f"{crate.removesuffix('_core')}::{last}"
        return name + self.arguments(path["args"])

    def arguments(self, arguments: Json | None) -> str:
        if arguments is None:
            return ""
        if call := arguments.get("parenthesized"):
            return f"({', '.join(map(self.type, call['inputs']))}){self.returns(call['output'])}"
        angled = arguments["angle_bracketed"]
        parts = [each.get("lifetime") or self.type(each["type"]) for each in angled["args"]]
        parts += [f"{c['name']} = {self.type(c['binding']['equality']['type'])}" for c in angled["constraints"]]
        return angle(parts)

    def returns(self, output: Json | None) -> str:
        return f" -> {self.type(output)}" if output else ""

    def bounds(self, bounds: list[Json]) -> str:
        return " + ".join(bound.get("outlives") or self.path(bound["trait_bound"]["trait"]) for bound in bounds)

    def type(self, of: Json) -> str:
        ((kind, inner),) = of.items()
        match kind:
            case "resolved_path":
                return self.path(inner)
            case "primitive" | "generic":
                return self.self_type if inner == "Self" else str(inner)
            case "borrowed_ref":
                lifetime = f"{inner['lifetime']} " if inner["lifetime"] else ""
                return f"&{lifetime}{'mut ' if inner['is_mutable'] else ''}{self.type(inner['type'])}"
            case "slice":
                return f"[{self.type(inner)}]"
            case "array":
                return f"[{self.type(inner['type'])}; {inner['len']}]"
            case "tuple":
                return f"({', '.join(map(self.type, inner))}{',' if len(inner) == 1 else ''})"
            case "impl_trait":
                return f"impl {self.bounds(inner)}"
            case "function_pointer":
                inputs = ", ".join(self.type(of) for _, of in inner["sig"]["inputs"])
                return f"fn({inputs}){self.returns(inner['sig']['output'])}"
            case "qualified_path":
                return f"{self.type(inner['self_type'])}::{inner['name']}"
        sys.exit(f"Types of the kind {kind} are not recorded yet.")

    def parameters(self, generics: Json) -> list[str]:
        # A type parameter is `Sized` anyway, so `where Self: Sized` needs no record.
        if any(self.bounds(each["bound_predicate"]["bounds"]) != "Sized" for each in generics["where_predicates"]):
            sys.exit("Where clauses are not recorded yet.")
        parameters = []
        for parameter in generics["params"]:
            of_type = parameter["kind"].get("type")
            if not of_type or not of_type["bounds"]:
                parameters.append(parameter["name"])
            elif not of_type["is_synthetic"]:
                parameters.append(f"{parameter['name']}: {self.bounds(of_type['bounds'])}")
        return parameters

    def function(self, path: str, function: Json, outer: list[str]) -> str:
        """A function of the same signature that calls the real one."""
        signature, parameters = function["sig"], outer + self.parameters(function["generics"])
        inputs = {"this" if name == "self" else name: self.type(of) for name, of in signature["inputs"]}
        output = self.returns(signature["output"])
        # In a method, a result without a lifetime borrows from `self`. A free function must say so.
        if inputs.get("this", "").startswith("&") and re.search(r"&(?!')|'_", output):
            parameters.insert(0, "'this")
            inputs["this"] = inputs["this"].replace("&", "&'this ", 1)
            output = re.sub(r"&(?!')", "&'this ", output).replace("'_", "'this")
        call = f"{path}({', '.join(inputs)})"
        is_const = function["header"]["is_const"]
        if not is_const and "impl " not in output:
            call = f"exactly({call})"
        declared = ", ".join(f"{name}: {of}" for name, of in inputs.items())
        head = f"{'const ' if is_const else ''}fn {identifier(path)}{angle(parameters)}"
        return f"{head}({declared}){output} {{ {call} }}"

    def struct(self, path: str, item: Json, parameters: list[str]) -> Iterator[str]:
        kind = item["inner"]["struct"]["kind"]
        if kind == "unit" or any(kind.get("tuple", [])):
            sys.exit(f"{path}: unit structs and public tuple fields are not recorded yet.")
        plain = kind.get("plain", {"fields": []})
        fields = {raw(field["name"]): field["inner"]["struct_field"] for field in map(self.item, plain["fields"])}
        if not fields:
            return
        yield f"fn {identifier(path)}_fields{angle(parameters)}(it: {self.self_type}) {{"
        if "non_exhaustive" not in item["attrs"] and not plain["has_stripped_fields"]:
            yield f"    let it = {path} {{ {', '.join(f'{name}: it.{name}' for name in fields)} }};"
        for name, of in fields.items():
            yield f"    has_type::<{self.type(of)}>(it.{name});"
        yield "}"

    def enum(self, path: str, item: Json) -> Iterator[str]:
        variants = [self.item(variant) for variant in item["inner"]["enum"]["variants"]]
        patterns = [f"{path}::{variant['name']} {{ .. }}" for variant in variants]
        if all(variant["inner"]["variant"]["kind"] == "plain" for variant in variants):
            for number, variant in enumerate(variants):
                yield f"const _: () = assert!({path}::{variant['name']} as isize == {number});"
        else:
            yield from (self.variant(f"{path}::{variant['name']}", variant) for variant in variants)
        if "non_exhaustive" not in item["attrs"]:
            yield f"fn {identifier(path)}_variants(it: {path}) {{ match it {{ {' | '.join(patterns)} => {{}} }} }}"

    def variant(self, path: str, item: Json) -> str:
        """A function that takes one variant apart."""
        kind = item["inner"]["variant"]["kind"]
        ids = [] if kind == "plain" else kind.get("tuple") or kind["struct"]["fields"]
        fields = {raw(field["name"]): field["inner"]["struct_field"] for field in map(self.item, ids)}
        bindings = [f"{name}: field_{name}" for name in fields] + [".."] * ("non_exhaustive" in item["attrs"])
        checks = " ".join(f"has_type::<{self.type(of)}>(field_{name});" for name, of in fields.items())
        pattern = f"{path} {{ {', '.join(bindings)} }}"
        return f"fn {identifier(path)}(it: {self.self_type}) {{ if let {pattern} = it {{ {checks} }} }}"

    def trait(self, path: str, trait: Json) -> Iterator[str]:
        """A call of each method, and an implementation with only what is required, so that no more may be."""
        members, required = [self.item(each) for each in trait["items"]], []
        for member in members:
            function = member["inner"].get("function")
            if function is None:
                # The one associated type is an error that ours converts to.
                required.append(f"type {member['name']} = cobie::Error;")
                continue
            self.self_type = "T"
            yield self.function(f"{path}::{member['name']}", function, [f"T: {path}"])
            if not function["has_body"]:
                self.self_type = "Self"
                inputs = ", ".join(f"{name}: {self.type(of)}" for name, of in function["sig"]["inputs"])
                output = self.returns(function["sig"]["output"])
                required.append(f"fn {member['name']}({inputs}){output} {{ loop {{}} }}")
        yield f"struct Any{identifier(path)};"
        yield f"impl {path} for Any{identifier(path)} {{ {' '.join(required)} }}"

    def bound(self, block: Json) -> str:
        """An implementation as a bound. One that is generic over a type stands for its use with a number."""
        bound = self.path(block["trait"]).replace("From<T>", "From<f64>").replace("<&str>", "<&'static str>")
        return f"for<'de> {bound}" if "'de" in bound else bound

    def implementations(self, path: str, ids: list[int], parameters: list[str]) -> Iterator[str]:
        traits, own_type = [], self.self_type
        for block in (self.item(each)["inner"]["impl"] for each in ids):
            if block["blanket_impl"] or block["is_negative"]:
                continue
            self.self_type = self.type(block["for"])
            if block["trait"]:
                if not self.self_type.startswith(path):
                    sys.exit(f"{path}: a trait of {self.self_type} is not recorded yet.")
                if block["trait"]["path"] not in UNSTABLE_TRAITS:
                    traits.append(self.bound(block))
                continue
            for member in map(self.item, block["items"]):
                name = f"{path}::{member['name']}"
                if constant := member["inner"].get("assoc_const"):
                    yield f"const _: {self.type(constant['type'])} = {name};"
                else:
                    yield self.function(name, member["inner"]["function"], self.parameters(block["generics"]))
        yield f"fn {identifier(path)}_traits{angle([each for each in parameters if each != 'S'])}() {{"
        yield f"    fn has<T: {' + '.join(sorted(traits))}>() {{}}"
        # What a project can do depends on its source, so it is recorded with ours.
        yield f"    has::<{own_type.replace('<S>', '<cobie::InMemory>')}>();"
        yield "}"

    def lines(self) -> Iterator[str]:
        yield HEADER
        for item_id, path in sorted(self.public_names.items(), key=lambda entry: entry[1]):
            item = self.item(item_id)
            ((kind, inner),) = item["inner"].items()
            yield ""
            if kind == "function":
                yield self.function(path, inner, [])
                continue
            if kind == "constant":
                yield f"const _: {self.type(inner['type'])} = {path};"
                continue
            if kind == "trait":
                yield from self.trait(path, inner)
                continue
            parameters = self.parameters(inner["generics"])
            self.self_type = path + angle([parameter.split(":")[0] for parameter in parameters])
            if kind == "type_alias":
                head = f"fn {identifier(path)}_alias{angle(parameters)}"
                yield f"{head}(it: {self.self_type}) -> {self.type(inner['type'])} {{ exactly(it) }}"
            elif kind in ("struct", "enum"):
                yield from self.struct(path, item, parameters) if kind == "struct" else self.enum(path, item)
                yield from self.implementations(path, inner["impls"], parameters)
            else:
                sys.exit(f"{path}: items of the kind {kind} are not recorded yet.")


def angle(parts: list[str]) -> str:
    return f"<{', '.join(parts)}>" if parts else ""


def raw(name: str) -> str:
    return f"r#{name}" if name in KEYWORDS else name


def identifier(path: str) -> str:
    return path.removeprefix("cobie::").replace("::", "_")


if __name__ == "__main__":
    print("\n".join(Listing(json.loads(Path(sys.argv[1]).read_bytes())).lines()))
