/** Text that can be read any number of times. */
export abstract class CharSource {
  /** Opens a fresh stream of the text. */
  abstract openStream(): ReadableStream<string>;

  /** Calls `callback` with each line, without its LF, CRLF or CR. */
  async forEachLine(callback: (line: string) => void): Promise<void> {
    let partial = "";
    let afterReturn = false;
    for await (const chunk of this.openStream()) {
      const lines = chunk.slice(afterReturn && chunk.startsWith("\n") ? 1 : 0).split(/\r\n?|\n/);
      afterReturn = chunk.endsWith("\r");
      lines[0] = partial + lines[0];
      partial = lines.pop()!;
      for (const line of lines) callback(line);
    }
    if (partial !== "") callback(partial);
  }
}
