import type { Offers, OutgoingStream, Recipient } from "../../room/offers.ts";
import type { Room } from "../../room/room.ts";
import { PEOPLE } from "../../ui/texts.ts";
import { toast } from "../../ui/toast.ts";
import { FileCard, sizeText, TEXTS } from "./file-card.ts";
import { type FileInfo, TOPIC } from "./file-info.ts";
import { harmlessName } from "./file-names.ts";
import { CHANGED, SourceFile } from "./source-file.ts";

const MAX_LINES = 4;
const RENDER_MS = 250;

interface Progress {
  name: string;
  fraction: number;
}

/** A file that this guest offers, and how far each recipient has come. */
export class OutgoingFile {
  readonly card: FileCard;
  private readonly room: Room;
  private readonly info: FileInfo;
  private readonly source: SourceFile;
  private readonly sending = new Map<string, Progress>();
  private readonly answers = new Map<string, { line: string; isSaved: boolean }>();
  private withdraw: ReturnType<Offers["make"]> | undefined;
  /** Why it is no longer offered. */
  private outcome = "";
  private isRenderDue = false;

  constructor(room: Room, file: File) {
    this.room = room;
    this.info = { name: harmlessName(file.name), size: file.size };
    this.source = new SourceFile(file);
    this.card = new FileCard(PEOPLE.you, this.info.name);
    this.render();
  }

  get isOver(): boolean {
    return this.outcome !== "";
  }

  /** Makes the offer, unless it is made already or the host has not answered yet. */
  offerIfPermitted(): void {
    const { offers, localParticipant: local } = this.room;
    if (this.withdraw || this.isOver || local.asksToPublish) {
      return;
    }
    if (!local.mayPublish) {
      this.fail(TEXTS.notAllowed);
      return;
    }
    this.withdraw = offers.make(TOPIC, JSON.stringify(this.info), {
      opened: (stream) => void this.send(stream),
      answered: (from, text) => this.answered(from, text),
      ended: () => this.fail(local.mayPublish ? TEXTS.roomFull : TEXTS.notAllowed),
    });
    this.render();
  }

  end(outcome: string): void {
    this.outcome ||= outcome;
    this.withdraw?.();
    this.source.close();
    this.sending.clear();
    this.render();
  }

  private fail(sentence: string): void {
    if (!this.isOver) {
      this.end(sentence);
      toast(`${this.info.name}: ${sentence}`);
    }
  }

  private async send(stream: OutgoingStream): Promise<void> {
    const { participant, name } = stream.request;
    const progress = { name, fraction: 0 };
    this.sending.set(participant, progress);
    this.answers.delete(participant);
    const code = await this.source.send(stream, (bytes) => {
      progress.fraction = bytes / Math.max(1, this.info.size);
      this.renderSoon();
    });
    if (this.sending.get(participant) === progress) {
      this.sending.delete(participant);
    }
    if (code === CHANGED) {
      this.fail(TEXTS.changed);
    }
    this.renderSoon();
  }

  private answered({ participant, name }: Recipient, answer: string): void {
    const describe = Object.entries(TEXTS.answers).find(([code]) => code === answer)?.[1];
    if (describe) {
      this.answers.set(participant, { line: describe(name), isSaved: answer === "saved" });
      this.renderSoon();
    }
  }

  private renderSoon(): void {
    if (!this.isRenderDue) {
      this.isRenderDue = true;
      setTimeout(() => this.render(), RENDER_MS);
    }
  }

  private render(): void {
    this.isRenderDue = false;
    const running = [...this.sending.values()];
    const answers = [...this.answers.values()];
    const state = this.withdraw ? TEXTS.offered(sizeText(this.info.size)) : TEXTS.awaitsPermission;
    const lines = [
      ...running.map(({ name, fraction }) => `${name}: ${Math.floor(100 * fraction)}%`),
      ...answers.map(({ line }) => line),
    ];
    if (lines.length > MAX_LINES) {
      const saved = answers.filter(({ isSaved }) => isSaved).length;
      lines.splice(MAX_LINES, Infinity, TEXTS.receivedInAll(saved));
    }
    this.card.show(
      [this.outcome || state, ...lines],
      this.isOver ? [] : [{ label: TEXTS.stop, press: () => this.end(TEXTS.stopped) }],
      running.length > 0 ? Math.min(...running.map(({ fraction }) => fraction)) : undefined,
    );
  }
}
