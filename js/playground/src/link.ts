/** A scene as the fragment of a link: its JSON, deflated, in base 64. A browser sends no fragment to a server. */

const MOST_BYTES = 8 << 20;

export async function pack(scene: unknown): Promise<string> {
  const deflated = new Blob([JSON.stringify(scene)]).stream().pipeThrough(new CompressionStream("deflate"));
  return (await new Response(deflated).bytes()).toBase64({ alphabet: "base64url", omitPadding: true });
}

/** Throws if the text is damaged. Anyone can write a link, so the caller must still check what it holds. */
export async function unpack(text: string): Promise<unknown> {
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, out) {
      size += chunk.length;
      if (size > MOST_BYTES) throw new RangeError("the scene is too large");
      out.enqueue(chunk);
    },
  });
  const deflated = new Blob([Uint8Array.fromBase64(text, { alphabet: "base64url" })]).stream();
  return new Response(deflated.pipeThrough(new DecompressionStream("deflate")).pipeThrough(limit)).json();
}
