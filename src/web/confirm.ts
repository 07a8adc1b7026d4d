// The confirm screen of a request, on a state file or a node. This is the page's only way to the network.
import { type PreviewOptions, preview } from "../preview.ts";
import { previewReport, type Report } from "../report/index.ts";
import { type Fetch, RpcClient } from "../rpc/index.ts";

export const confirmScreen = async (request: unknown, options: PreviewOptions): Promise<Report> =>
  previewReport(await preview(request, options));

/** Adds each request to `sent` as it leaves. None leaves after this has settled. */
export async function confirmScreenFrom(
  url: string,
  request: unknown,
  options: PreviewOptions,
  sent: string[],
): Promise<Report> {
  const noting: Fetch = (address, init) => {
    const { method, params } = JSON.parse(init.body);
    sent.push(`${method} ${JSON.stringify(params)}`);
    return fetch(address, { ...init, credentials: "omit", referrerPolicy: "no-referrer" });
  };
  const controller = new AbortController();
  const rpc = new RpcClient({ url, fetch: noting, signal: controller.signal, retries: 2 });
  try {
    return await confirmScreen(request, { ...options, rpc });
  } finally {
    controller.abort();
  }
}
