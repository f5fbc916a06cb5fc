/** The build's bin/sdtc.cjs, which bundle.mjs supplies under this name. */
declare module "sdtc-loader" {
  const load: import("./engine").Loader;
  export default load;
}
