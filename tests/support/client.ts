import { bodyOf } from "../../infra/local/gateway.ts";
import { checkAgainstContract } from "./contract.ts";

function clientOf(gateway, token, baseHeaders, checksContract) {
  const send = async (method, path, body, headers = {}) => {
    const isRaw = typeof body === "string" || body instanceof Uint8Array;
    const request = {
      method,
      url: `/v1${path}`,
      headers: { ...(token && { authorization: `Bearer ${token}` }), ...baseHeaders, ...headers },
      body: Buffer.from(isRaw ? body : (JSON.stringify(body) ?? "")),
      sourceIp: headers.sourceIp ?? "127.0.0.1",
    };
    const result = await gateway(request);
    const bytes = bodyOf(result);
    const json = /json/.test(result.headers["content-type"]) ? JSON.parse(bytes.toString()) : undefined;
    if (checksContract) checkAgainstContract(request, result, json);
    const received = Object.fromEntries(
      Object.entries(result.headers).map(([name, value]) => [name.toLowerCase(), value]),
    );
    return { status: result.statusCode, headers: received, cookies: result.cookies, body: json, bytes };
  };
  const succeed = (method) => async (path, body, headers) => {
    const answer = await send(method, path, body, headers);
    if (answer.status >= 300) throw new Error(`${method} ${path} answered ${answer.status}: ${answer.bytes}`);
    return answer.body;
  };
  const get = succeed("GET");
  const all = async (path) => {
    const items = [];
    for (let cursor = ""; cursor !== undefined; ) {
      const page = await get(`${path}${path.includes("?") ? "&" : "?"}limit=200${cursor}`);
      items.push(...page.items);
      cursor = page.nextCursor ? `&cursor=${page.nextCursor}` : undefined;
    }
    return items;
  };
  return {
    token,
    send,
    get,
    all,
    post: succeed("POST"),
    put: succeed("PUT"),
    patch: succeed("PATCH"),
    delete: succeed("DELETE"),
  };
}

export function accountsOver(gateway, { checksContract = true } = {}) {
  const as = (token, headers) => clientOf(gateway, token, headers, checksContract);
  return { as, signIn: async (login, password) => as((await as().post("/sessions", { login, password })).token) };
}

/** Lets the same clients talk to a running Stockline. */
export function httpGateway(address) {
  return async ({ method, url, headers, body }) => {
    const answer = await fetch(address + url, { method, headers, body: body.length > 0 ? body : undefined });
    const content = Buffer.from(await answer.arrayBuffer()).toString("base64");
    return {
      statusCode: answer.status,
      headers: Object.fromEntries(answer.headers),
      body: content,
      isBase64Encoded: true,
    };
  };
}
