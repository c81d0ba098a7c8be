"""Writes a valid IFC4 model that is mostly geometry: make_model.py OUT.ifc MEGABYTES.

Each element has a faceted body of about 80 kB, a type with a life, and a few properties.
"""

import math
import sys
from pathlib import Path
from typing import TextIO

SIDES = 24
RINGS = 16
ELEMENTS_IN_A_SPACE = 20
TYPES = 50


class Model:
    def __init__(self, file: TextIO) -> None:
        self.file = file
        self.count = 0
        self.size = 0

    def add(self, entity: str) -> str:
        self.count += 1
        self.size += self.file.write(f"#{self.count}={entity};\n")
        return f"#{self.count}"

    def root(self, keyword: str, name: str, rest: str) -> str:
        return self.add(f"{keyword}('{self.count:022}',$,'{name}',$,{rest})")

    def property_set(self, name: str, values: dict[str, str]) -> str:
        ids = [self.add(f"IFCPROPERTYSINGLEVALUE('{key}',$,{value},$)") for key, value in values.items()]
        return self.root("IFCPROPERTYSET", name, listed(ids))

    def face(self, points: list[str]) -> str:
        loop = self.add(f"IFCPOLYLOOP({listed(points)})")
        return self.add(f"IFCFACE(({self.add(f'IFCFACEOUTERBOUND({loop},.T.)')}))")

    def vessel(self, context: str, size: float) -> str:
        def point(ring: int, side: int) -> str:
            radius, angle = size * (2 + math.sin(ring / 5)), 2 * math.pi * side / SIDES
            x, y, z = radius * math.cos(angle), radius * math.sin(angle), size * ring / 3
            return self.add(f"IFCCARTESIANPOINT(({x:.12f},{y:.12f},{z:.12f}))")

        rings = [[point(ring, side) for side in range(SIDES)] for ring in range(RINGS)]
        faces = [self.face(rings[0][::-1]), self.face(rings[-1])]
        for low, high in zip(rings, rings[1:], strict=False):
            faces += [self.face([low[at - 1], low[at], high[at], high[at - 1]]) for at in range(SIDES)]
        solid = self.add(f"IFCFACETEDBREP({self.add(f'IFCCLOSEDSHELL({listed(faces)})')})")
        body = self.add(f"IFCSHAPEREPRESENTATION({context},'Body','Brep',({solid}))")
        return self.add(f"IFCPRODUCTDEFINITIONSHAPE($,$,({body}))")


def listed(ids: list[str]) -> str:
    return f"({','.join(ids)})"


def fill(model: Model, size: float) -> None:
    axes = model.add(f"IFCAXIS2PLACEMENT3D({model.add('IFCCARTESIANPOINT((0.,0.,0.))')},$,$)")
    context = model.add(f"IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-05,{axes},$)")
    units = model.add(f"IFCUNITASSIGNMENT(({model.add('IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.)')}))")
    project = model.root("IFCPROJECT", "Benchmark", f"$,$,$,({context}),{units}")
    building = model.root("IFCBUILDING", "Tank farm", "$,$,$,$,.ELEMENT.,$,$,$")
    storey = model.root("IFCBUILDINGSTOREY", "Ground", "$,$,$,$,.ELEMENT.,0.")
    spaces: list[str] = []
    elements: list[str] = []
    while model.size < size:
        spaces.append(model.root("IFCSPACE", f"Bay {len(spaces) + 1}", "$,$,$,$,.ELEMENT.,$,$"))
        for _ in range(ELEMENTS_IN_A_SPACE):
            number = len(elements) + 1
            shape, place = model.vessel(context, 1 + number / 1000), model.add(f"IFCLOCALPLACEMENT($,{axes})")
            elements.append(model.root("IFCTANK", f"Tank {number}", f"$,{place},{shape},$,$"))
            values = {"SerialNumber": f"IFCIDENTIFIER('S{number}')", "BatchReference": "IFCIDENTIFIER('B1')"}
            own = model.property_set("Pset_ManufacturerOccurrence", values)
            model.root("IFCRELDEFINESBYPROPERTIES", "", f"({elements[-1]}),{own}")
        model.root("IFCRELCONTAINEDINSPATIALSTRUCTURE", "", f"{listed(elements[-ELEMENTS_IN_A_SPACE:])},{spaces[-1]}")
    for number in range(min(TYPES, len(elements))):
        life = model.property_set("Pset_ServiceLife", {"ServiceLifeDuration": f"IFCDURATION('P{10 + number}Y')"})
        kind = model.root("IFCTANKTYPE", f"Tank type {number + 1}", f"$,({life}),$,$,$,.STORAGE.")
        model.root("IFCRELDEFINESBYTYPE", "", f"{listed(elements[number::TYPES])},{kind}")
    for whole, parts in ((project, [building]), (building, [storey]), (storey, spaces)):
        model.root("IFCRELAGGREGATES", "", f"{whole},{listed(parts)}")


def main(path: Path, megabytes: float) -> None:
    with path.open("w", encoding="ascii", newline="\n") as file:
        file.write(
            "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\n"
            "FILE_NAME('','2026-01-15T09:00:00',(''),(''),'','','');\nFILE_SCHEMA(('IFC4'));\nENDSEC;\nDATA;\n"
        )
        fill(Model(file), megabytes * 1e6)
        file.write("ENDSEC;\nEND-ISO-10303-21;\n")


if __name__ == "__main__":
    main(Path(sys.argv[1]), float(sys.argv[2]))
