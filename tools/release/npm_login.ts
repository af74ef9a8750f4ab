/** Whether npm will take the package, asked before JSR's upload, which cannot be undone. */

import { type Identity, run } from "./project.ts";

/** The first with trusted publishing. */
const OLDEST_NPM = "11.5.1";

export async function checkNpmLogin(
  { scope, repository }: Identity,
): Promise<void> {
  if (Deno.env.has("ACTIONS_ID_TOKEN_REQUEST_URL")) {
    const version = (await run("npm", ["--version"])).trim();
    if (version.localeCompare(OLDEST_NPM, "en", { numeric: true }) < 0) {
      throw new Error(
        `Cannot publish: trusted publishing needs npm ${OLDEST_NPM} or later, not ${version}`,
      );
    }
    if (!repository) {
      throw new Error(
        "Cannot publish: trusted publishing needs the git remote to be on GitHub",
      );
    }
    return;
  }
  const user = (await run("npm", ["whoami"]).catch(() => "")).trim();
  if (!user) {
    throw new Error('Cannot publish: npm does not know you; run "npm login"');
  }
  if (user === scope) return;
  const members = await run("npm", ["org", "ls", scope, user, "--json"]).catch(
    () => "{}",
  );
  if (!Object.hasOwn(JSON.parse(members), user)) {
    throw new Error(
      `Cannot publish: on npm, ${user} is no member of @${scope}`,
    );
  }
}

/** Only a dry run tries a workflow's identity, and it merely warns if npm does not trust that. */
export async function rehearse(
  args: string[],
  needsLogin: boolean,
): Promise<void> {
  const { success, stderr } = await new Deno.Command("npm", {
    args: [...args, "--dry-run"],
  }).output();
  const said = new TextDecoder().decode(stderr);
  if (!success) throw new Error(`Cannot publish to npm:\n${said}`);
  if (needsLogin && said.includes("to be logged in")) {
    throw new Error(
      "Cannot publish: npm does not trust this workflow; add it as the package's trusted publisher",
    );
  }
}
