/** The build assembles count-keys.wat into a module that exports its bytes. */
declare const binary: Uint8Array;
export default binary;
