/** What a running process holds, from Linux's /proc. */

export function residentMebibytes(pid: number) {
  if (Deno.build.os !== "linux") return NaN;
  const status = Deno.readTextFileSync(`/proc/${pid}/status`);
  return Number(/VmRSS:\s*(\d+)/.exec(status)![1]) / 1024;
}

export function handlesOf(pid: number) {
  const numbers = [...Deno.readDirSync(`/proc/${pid}/fd`)].map(({ name }) =>
    name
  );
  const targets = numbers.map((fd) =>
    Deno.readLinkSync(`/proc/${pid}/fd/${fd}`)
  );
  const details = numbers.map((fd) =>
    Deno.readTextFileSync(`/proc/${pid}/fdinfo/${fd}`)
  );
  return {
    watches: details.join("").match(/^inotify /gm)?.length ?? 0,
    sockets: targets.filter((target) => target.startsWith("socket:")).length,
    files: targets.filter((target) => target.startsWith("/")).length,
  };
}
