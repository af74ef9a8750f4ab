/** What a URL of GitHub or GitLab names. */

export interface ForgeUrl {
  /**
   * The service, if the URL's form tells it. `/owner/name/issues/1` may be any
   * tracker's.
   */
  service: "github" | "gitlab" | undefined;
  /** The host, without `www.`. */
  host: string;
  repository: string;
  /** An issue, or on GitHub a pull request or a discussion, which share their numbers. */
  issue?: string;
  mergeRequest?: string;
  commit?: string;
}

const ORIGIN = /^https?:\/\/(?:www\.)?(?<host>[\w.-]+(?::\d+)?)/.source;
const REPOSITORY = /(?<repository>[\w.-]+(?:\/[\w.-]+)+?)/.source;
const NUMBERED =
  /(?<route>issues|pulls?|discussions|work_items|merge_requests)\/(?<number>\d+)/
    .source;
const COMMIT = /(?:commits?|files|changes)\/(?<commit>[\da-f]{4,40})/.source;
const END = /(?=[/?#]|\.(?:diff|patch)|$)/.source;
const FORGE_URL = new RegExp(
  `${ORIGIN}/${REPOSITORY}(?<dash>/-)?(?=/(?:${
    NUMBERED.replace(/\?<\w+>/g, "?:")
  }|commit/))(?:/${NUMBERED})?(?:/${COMMIT})?${END}`,
  "i",
);

/** Pages of the service itself, whose paths look like a project's. */
export const NO_PROJECT: RegExp = /^(?:orgs|groups|users|enterprises)\//i;

export function parseForgeUrl(url: string): ForgeUrl | undefined {
  const groups = FORGE_URL.exec(url)?.groups;
  if (!groups || !(groups.number || groups.commit)) return undefined;
  const { host = "", repository = "", dash, route, number, commit } = groups;
  if (NO_PROJECT.test(repository)) return undefined;
  const isGitLab = dash !== undefined || /gitlab/i.test(host);
  const isGitHub = !isGitLab && repository.split("/").length === 2 &&
    (route === "pull" || /github/i.test(host));
  const isMergeRequest = route === "merge_requests";
  return {
    service: isGitLab ? "gitlab" : isGitHub ? "github" : undefined,
    host: host.toLowerCase(),
    repository,
    issue: isMergeRequest ? undefined : number,
    mergeRequest: isMergeRequest ? number : undefined,
    commit: commit?.toLowerCase(),
  };
}

/** The value that `named` has, and the value of the same kind in `other`, if that has one. */
export function valuesOf(
  named: ForgeUrl,
  other: ForgeUrl,
): { named: string; other: string | undefined; isSame: boolean } {
  if (named.commit) {
    const [one, two] = [named.commit, other.commit];
    // Either hash may be the shorter.
    const isSame = two !== undefined &&
      (one.startsWith(two) || two.startsWith(one));
    return { named: one, other: two, isSame };
  }
  const kind = named.issue ? "issue" : "mergeRequest";
  const isSame = Number(named[kind]) === Number(other[kind]);
  return { named: named[kind]!, other: other[kind], isSame };
}
