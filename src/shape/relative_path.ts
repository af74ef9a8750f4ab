/** The way from a folder to a file, with `..` where needed. Both have `/` between their names. */
export function relativePath(folder: string, file: string): string {
  let way = "";
  let shared = folder === "" || folder.endsWith("/") ? folder : `${folder}/`;
  // Up, until the folder holds the file.
  while (shared.length > 1 && !`${file}/`.startsWith(shared)) {
    shared = shared.slice(0, shared.lastIndexOf("/", shared.length - 2) + 1);
    way += "../";
  }
  return (way + file.slice(shared.length)).replace(/^\/|\/$/g, "");
}
