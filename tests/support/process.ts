import { spawn } from "node:child_process";
import { once } from "node:events";

/** Runs a command that starts Stockline, in a process group of its own. `ready` gives its address. */
export function launch(command, args, env, cwd) {
  const child = spawn(command, args, { cwd, env: { ...process.env, PORT: "0", ...env }, detached: true });
  const closed = once(child, "close");
  const started = { output: "", pid: child.pid };
  started.exit = closed.then(([code]) => code);
  started.ready = new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on("data", (chunk) => {
        started.output += chunk;
        const url = /running at (\S+)\n/.exec(started.output)?.[1];
        if (url) resolve(url);
      });
    }
    closed.then(() => reject(new Error(`Stockline ended: ${started.output}`)));
  });
  started.ready.catch(() => {});
  started.stop = (signal = "SIGTERM") => {
    if (child.exitCode === null && child.signalCode === null)
      process.kill(signal === "SIGKILL" ? -child.pid : child.pid, signal);
    return started.exit;
  };
  return started;
}

export async function signInOverHttp(url, login, password) {
  let token;
  const call = async (path, body, method = body ? "POST" : "GET") => {
    const answer = await fetch(`${url}/v1${path}`, {
      method,
      headers: { authorization: `Bearer ${token}` },
      body: JSON.stringify(body),
    });
    if (!answer.ok) throw new Error(`${path} answered ${await answer.text()}`);
    return answer.status === 204 ? undefined : answer.json();
  };
  ({ token } = await call("/sessions", { login, password }));
  return call;
}
