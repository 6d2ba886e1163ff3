const HEAD_CHARACTERS = 32_000;
const TAIL_CHARACTERS = 96_000;

/** Keeps the start and the end of a command's output: compilers fail early, and test runners sum up late. */
export class OutputBuffer {
  private head = '';
  private tail = '';
  private hasGap = false;

  add(chunk: string): void {
    const room = HEAD_CHARACTERS - this.head.length;
    this.head += chunk.slice(0, room);
    this.tail += chunk.slice(room);
    if (this.tail.length > 2 * TAIL_CHARACTERS) this.trim();
  }

  /** Without the lines that the gap runs through, since half a secret would not be recognised as one. */
  text(): string {
    this.trim();
    if (!this.hasGap) return this.head + this.tail;
    return this.head.slice(0, this.head.lastIndexOf('\n') + 1) + this.tail.replace(/^[^\n]*\n?/, '');
  }

  private trim(): void {
    this.hasGap ||= this.tail.length > TAIL_CHARACTERS;
    this.tail = this.tail.slice(-TAIL_CHARACTERS);
  }
}
