import type { Call, OnProgress } from "../boundary.js";
import { badArgument, Refusal } from "../refusal.js";
import type { Kind, Opened, OpenedFile, OpenOptions } from "../types/opening.js";
import type { FileReport } from "../types/reading.js";
import { present } from "./options.js";
import { historySources, type Job, prepare, readSources } from "./read.js";
import { readShifts } from "./roster.js";
import { toSource, type Unpacked } from "./source.js";
import { canWin, likeliestHistory, weigh } from "./weigh.js";

const kinds: Kind[] = ["history", "callLog", "forecast", "roster"];

function withRoles(report: FileReport): OpenedFile {
  const width = Math.max(report.headings.length, ...report.firstRows.map(({ cells }) => cells.length));
  const roles: OpenedFile["roles"] = new Array(width).fill(null);
  for (const column of report.roster?.cells ?? []) roles[column] = "cells";
  for (const column of report.roster?.breaks ?? []) roles[column] = "break";
  for (const { columns } of report.roster ? [report.roster] : [report, ...report.queueColumns]) {
    for (const [role, column] of Object.entries(columns)) {
      // A shift's start that has its date is shown as the start.
      if (column !== null && (roles[column] ?? "date") === "date") roles[column] = role as OpenedFile["roles"][number];
    }
  }
  return { ...report, roles };
}

type Findings = Partial<Omit<Opened, "files">> & { files?: FileReport[] };

async function openOne(call: Call, job: Job, file: Unpacked, chosen?: Kind): Promise<Findings> {
  const readings = weigh(call, file.texts, file.options);
  const possible = readings.filter(({ evidence }) => evidence !== "none");
  const winner = chosen ? possible.find(({ kind }) => kind === chosen) : readings.find(canWin);
  // With nothing to go by, the refusal and the report are those of the kind that was asked for.
  const best =
    winner ??
    (chosen === "roster" ? readings.find(({ hasShifts }) => hasShifts) : undefined) ??
    likeliestHistory(readings);
  const source = await toSource(call, file, best.sheet, best.evidence === "strong");
  const outcome: Findings = best.hasShifts
    ? readShifts(call, source)
    : readSources(call, job, [source], { kind: chosen });
  const kind = outcome.kind ?? chosen ?? winner?.kind ?? null;
  return {
    ...outcome,
    kind,
    otherKinds: [...new Set(possible.map((reading) => reading.kind))].filter((other) => other !== kind),
  };
}

/** Several files are joined as periods, so only their use is open. */
async function openSeveral(call: Call, job: Job, chosen?: Kind): Promise<Findings> {
  const outcome = readSources(call, job, await historySources(call, job.files), { kind: chosen });
  const kind = outcome.kind ?? chosen ?? null;
  return { ...outcome, kind, otherKinds: outcome.refusal ? [] : [kind === "forecast" ? "history" : "forecast"] };
}

async function find(
  call: Call,
  input: Uint8Array | Uint8Array[],
  options?: OpenOptions,
  onProgress?: OnProgress,
): Promise<Findings> {
  const { kind, ...others } = present(options, "options");
  if (kind !== undefined && !kinds.includes(kind)) throw badArgument("kind", `must be one of ${kinds.join(", ")}`);
  let job: Job;
  try {
    job = await prepare(input, others, onProgress);
  } catch (error) {
    if (!(error instanceof Refusal) || error.code === "bad-argument") throw error;
    return { refusal: { code: error.code, message: error.message, file: error.file } };
  }
  const [file, second] = job.files;
  return file && !second ? openOne(call, job, file, kind) : openSeveral(call, job, kind);
}

export async function open(...request: Parameters<typeof find>): Promise<Opened> {
  const {
    kind = null,
    otherKinds = [],
    queues = [],
    roster = null,
    refusal = null,
    notices = [],
    files = [],
  } = await find(...request);
  return { kind, otherKinds, queues, roster, refusal, notices, files: files.map(withRoles) };
}
