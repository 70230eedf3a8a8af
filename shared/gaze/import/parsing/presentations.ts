/** Detects a stimulus that is shown twice in a row, from its end and start marks. */
export class Presentations {
  private shown = '';
  private ended = '';

  /** Takes each row's stimulus and mark. True where the one that has just ended starts again. */
  startsAgain(stimulus: string, mark: 'start' | 'end' | undefined): boolean {
    if (stimulus !== '') this.shown = stimulus;
    if (mark === 'end') this.ended = this.shown;
    if (mark !== 'start') return false;
    const isAgain = this.ended !== '' && this.ended === this.shown;
    this.ended = '';
    return isAgain;
  }
}
