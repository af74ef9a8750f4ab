export { load as parseYaml } from "js-yaml";
