/** A file of www/generated as a string, which scripts/library.js supplies: a script's text, or a module packed. */
declare module "embedded:*" {
  const contents: string;
  export default contents;
}
