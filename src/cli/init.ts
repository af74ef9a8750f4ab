/** A first configuration, learned from the repository. */

import { DENO_FILES } from "../config/deno_files.ts";
import type { Config } from "../config/types.ts";
import { addKey } from "../init/add_key.ts";
import {
  hasConfigKey,
  mayHoldOtherSettings,
  parseConfigFile,
} from "../config/parse_file.ts";
import { CONFIG_KEY, parseConfig } from "../config/settings.ts";
import {
  causeOf,
  fileNamed,
  homeFolder,
  lstat,
  realFile,
  toSystem,
} from "../disk/paths.ts";
import {
  createFile,
  type Original,
  readOriginal,
  rewrite,
} from "../disk/rewrite.ts";
import type { SurveyedPages } from "../init/site/surveyed_pages.ts";
import { describe, plural } from "../shape/wording.ts";
import {
  childOf,
  nameOf,
  parentOf,
  pathWithin,
} from "../workspace/files/paths.ts";
import { factsOf } from "../workspace/pages/read_facts.ts";
import type { Arguments, Command } from "./arguments.ts";
import {
  errorsAndWarnings,
  runCheck,
  selectToCheck,
} from "./check/run_check.ts";
import { openWorkspace, select, type Selection } from "./selection.ts";
import { shown, tell, tellAll, withProgress } from "./terminal.ts";
import {
  candidateLines,
  countMentions,
  lessonLines,
  siteLines,
} from "../init/report.ts";
import { withServeTask } from "../init/serve_task.ts";
import {
  configFrom,
  type Survey,
  survey,
  SURVEY_CONFIG,
} from "../init/survey.ts";
import { PageFailure } from "../workspace/pages/page_facts.ts";

/** The file that gets the configuration. */
interface ConfigDestination {
  /** The file's name as the user typed it. */
  name: string;
  file: string;
  original: Original | undefined;
}

/** Runs a step that reads or writes the file, and names that in a failure. */
async function onFile<Result>(
  name: string,
  step: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await step();
  } catch (error) {
    const isOurs = ["Error", "SyntaxError"].includes((error as Error).name);
    const cause = isOurs
      ? (error as Error).message
      : causeOf(error, "no such folder");
    throw new Error(`Cannot add to ${name}: ${cause}`);
  }
}

async function openTarget(name: string): Promise<ConfigDestination> {
  const named = fileNamed(name);
  const folder = realFile(parentOf(named));
  if (!folder) throw new Error("no such folder");
  const file = childOf(folder, nameOf(named));
  const original = lstat(file) &&
    await readOriginal(Deno.readFileSync(toSystem(file)));
  // It throws for a file that could not take the key, before any page is read.
  addKey(original?.text ?? "", CONFIG_KEY, {});
  return { name, file, original };
}

function hasConfig({ name, original }: ConfigDestination): boolean {
  const text = original?.text ?? "";
  // A file of its own may hold the configuration without the key.
  const isBare = !mayHoldOtherSettings(name) && text.includes('"') &&
    parseConfigFile(text, { mayBeBare: true }).settings !== undefined;
  return isBare || hasConfigKey(text);
}

/**
 * Writes the text to the file, with the task `serve` added if it needs one.
 * Gives the message about that task.
 */
function save(
  { name, file, original }: ConfigDestination,
  text: string,
): Promise<string | undefined> {
  return onFile(name, async () => {
    const task = await withServeTask(
      openWorkspace([], { config: undefined }),
      file,
      text,
    );
    if (!original) {
      createFile(file, task.text);
    } else if (task.text !== original.text) rewrite(file, original, task.text);
    return task.message;
  });
}

/**
 * The file of the configuration that applies today, if a new one in the target
 * would put it out of force.
 */
async function hiddenBy(
  { file }: ConfigDestination,
  folder: string,
): Promise<string | undefined> {
  if (!DENO_FILES.includes(nameOf(file))) return undefined;
  const { configs } = await select({
    paths: [toSystem(folder)],
    config: undefined,
    verb: "read",
    skipsIgnored: "unless named",
  });
  // Only a deno.json further in goes on winning.
  return configs.find(({ file: other }) =>
    other &&
    !(DENO_FILES.includes(nameOf(other)) && pathWithin(folder, parentOf(other)))
  )?.file;
}

/** The pages under a folder, all with this configuration. */
function selectWith(folder: string, config: Config): Promise<Selection> {
  return select({
    paths: [toSystem(folder)],
    config: parseConfig(config),
    verb: "read",
    skipsIgnored: "unless named",
    keepsEvidence: true,
    keepsAllLinks: true,
  });
}

/**
 * Reads the pages under a folder, and learns from them. A page that cannot be
 * read is named and skipped.
 */
async function surveyFolder(top: string): Promise<Survey> {
  const { workspace, pages: files } = await selectWith(top, SURVEY_CONFIG);
  const pages: SurveyedPages = new Map();
  for (const page of withProgress(files)) {
    const facts = await factsOf(workspace, page);
    if (facts instanceof PageFailure) {
      tell(`Skipped ${shown(page)}. ${facts.message}`);
    } else pages.set(page, facts);
  }
  return await survey(workspace, top, pages, homeFolder());
}

/**
 * What `init` does where a configuration exists: it only prints the rules that
 * it would have added. `holder` is the file that has the configuration.
 */
async function keepConfig(
  target: ConfigDestination,
  holder: string,
  folder: string,
  found: Survey,
): Promise<void> {
  const taskMessage = target.original &&
    await save(target, target.original.text);
  tell(`${holder} has a configuration already, which stays as it is.`);
  if (found.lessons.length > 0) {
    const selection = await selectWith(folder, {
      rules: configFrom(found).rules,
    });
    tell("Without it, init would have added these rules:");
    tellAll(lessonLines(
      found.lessons,
      await countMentions(selection, undefined),
      "would",
    ));
  }
  tellAll(candidateLines(found.candidates));
  if (taskMessage) tell(taskMessage);
  tell("To find dead links, run: linkify-rules check");
}

async function addConfig(
  target: ConfigDestination,
  folder: string,
  found: Survey,
): Promise<void> {
  const { name, file, original } = target;
  const text = addKey(original?.text ?? "", CONFIG_KEY, configFrom(found));
  const taskMessage = await save(target, text);
  const isFoundByItself = DENO_FILES.includes(nameOf(file));
  const checked = await runCheck(
    await selectToCheck([toSystem(folder)], isFoundByItself ? undefined : name),
  );
  tell(
    found.lessons.length > 0
      ? `Added "${CONFIG_KEY}" to ${name}, with these rules:`
      : `Added "${CONFIG_KEY}" to ${name}. It has no rule yet, since neither your links nor a git remote proved one. Write your own under "rules".`,
  );
  tellAll(
    lessonLines(found.lessons, await countMentions(checked, file), "will"),
  );
  tellAll(candidateLines(found.candidates));
  tellAll(siteLines(found));
  if (taskMessage) tell(taskMessage);
  const { problems, pages } = checked;
  const inPages = plural(pages.length, "page");
  const flag = isFoundByItself ? "" : ` --config ${name}`;
  tell(
    problems.length > 0
      ? `check finds ${
        errorsAndWarnings(problems)
      } in ${inPages}. To see them, run: linkify-rules check${flag}`
      : `check finds no problem in ${inPages}. To see them with their links, run: linkify-rules serve${flag}`,
  );
}

export const INIT: Command = {
  about:
    "Add a configuration to deno.json, with rules learned from your pages.",
  usage: "init [options]",
  flags: {},
  async run({ paths, values }: Arguments): Promise<boolean> {
    if (paths.length > 0) {
      throw new TypeError(
        `Cannot use ${describe(paths[0])}: name the file with --config`,
      );
    }
    const name = values.config ??
      DENO_FILES.find((one) => lstat(fileNamed(one))) ?? DENO_FILES[0]!;
    const target = await onFile(name, () => openTarget(name));
    const folder = parentOf(target.file).replace(/\/\.vscode$/, "") || "/";
    const found = await surveyFolder(folder);
    const hidden = hasConfig(target)
      ? target.file
      : await hiddenBy(target, folder);
    if (hidden) await keepConfig(target, shown(hidden), folder, found);
    else await addConfig(target, folder, found);
    return true;
  },
};
