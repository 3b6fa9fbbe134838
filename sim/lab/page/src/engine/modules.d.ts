// What the WebAssembly build makes. esbuild finds both in the build tree.

declare module 'tm16sim_engine.wasm' {
  const base64: string;
  export default base64;
}

declare module 'tm16sim_engine.js' {
  export interface Module {
    HEAPU8: Uint8Array;
    UTF8ToString(address: number): string;
    _malloc(size: number): number;
    _free(address: number): void;
    _lab_answer(request: number, file: number, fileSize: number): number;
  }
  export default function instantiate(options: { wasmBinary: Uint8Array }): Promise<Module>;
}
