export type Headers = Record<string, string | string[] | undefined>;

export interface BackendRequest {
  method: string;
  /** With its query string, percent-encoded as on the wire. */
  path: string;
  /** Lower-case names. */
  headers?: Headers;
  /** Not compressed, except on its way to a cluster with a `content-encoding`. */
  body?: Uint8Array | string;
}

export interface BackendReply {
  status: number;
  headers: Headers;
  /** Never compressed. */
  body: Buffer;
}

/** Where documents go: anything that answers Elasticsearch's REST API. An error status is a reply like any other. */
export interface Backend {
  /**
   * Rejects with a JavaException whose status is 503 when there is no answer. Once it has given a reply, the memory of
   * the request's body is no longer read.
   */
  request(request: BackendRequest): Promise<BackendReply>;
  close(): Promise<void>;
}
