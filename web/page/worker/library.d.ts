// What wasm-bindgen's script defines. The build writes cobie_web.d.ts.
/// <reference path="../../target/bound/cobie_web.d.ts" />
/// <reference path="../types.d.ts" />
