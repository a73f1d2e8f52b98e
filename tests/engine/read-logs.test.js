import assert from "node:assert/strict";
import { test } from "node:test";
import { near, seeded, total } from "../support.js";
import { clock, csv, doubts, first, noticeOf, read, stamp, totalsByQueue } from "./reading.js";

const random = seeded(1);
/** Invented calls. `at` is in seconds, and a call with no talk hung up. */
const calls = [];
for (let at = Date.UTC(2026, 2, 16, 9) / 1000, i = 0; i < 60; i++) {
  at += Math.ceil(random.logUniform(10, 500));
  const talk = random.uniform() < 0.25 ? 0 : Math.ceil(random.logUniform(40, 600));
  calls.push({
    at,
    talk,
    wait: Math.ceil(random.logUniform(2, 90)),
    id: `${at}.${i}`,
    from: 2_025_550_100 + i,
    agent: 201 + (i % 4),
  });
}
const answered = calls.filter((call) => call.talk > 0);
const time = (seconds) => stamp(1000 * seconds);
const stamps = ({ at, wait, talk }) => [time(at), talk ? time(at + wait) : "", time(at + wait + talk)];
const lengths = ({ wait, talk }) => [wait + talk, talk];

/** Checks a reading against the invented calls. */
async function check(text, what, { hasWaits = true, options } = {}) {
  const reading = await read(text, options).catch((error) => assert.fail(`${what}: ${error.message}`));
  const [history] = reading.queues;
  const counts = [...history.start].map(
    (start) => calls.filter(({ at }) => Math.floor(at / 1800) === start / 1_800_000).length,
  );
  assert.deepEqual([reading.queues.length, [...history.actual], total(counts)], [1, counts, calls.length], what);
  near(history.summary.handleSeconds, total(answered.map((call) => call.talk)) / answered.length, 1e-6, what);
  assert.deepEqual([total(history.abandoned), doubts(reading)], [calls.length - answered.length, []], what);
  if (!hasWaits) return reading;
  const inTime = total(history.serviceLevel.map((share, i) => share * history.actual[i]));
  near(inTime, answered.filter((call) => call.wait <= 20).length, 1e-6, `${what}: answered in time`);
  near(
    history.summary.patienceSeconds,
    total(calls.map((call) => call.wait)) / (calls.length - answered.length),
    1e-6,
    what,
  );
  return reading;
}

/** A record of Asterisk's, by the documented names of its fields. */
function record(call, changes) {
  const [start, answer, end] = stamps(call);
  const [duration, billsec] = lengths(call);
  return {
    ...{ start, calldate: start, answer, end, duration, billsec, src: call.from, dst: 400, did: 2_025_550_000 },
    clid: `"Caller" <${call.from}>`,
    dcontext: "from-trunk",
    channel: "PJSIP/trunk-00000001",
    dstchannel: `PJSIP/${call.agent}-000000a1`,
    lastapp: "Queue",
    lastdata: "400,t,,,60",
    disposition: call.talk ? "ANSWERED" : "NO ANSWER",
    amaflags: "DOCUMENTATION",
    uniqueid: call.id,
    linkedid: call.id,
    sequence: call.at % 1000,
    recordingfile: `q-400-${call.id}.wav`,
    ...changes,
  };
}
const records = (fields, list, hasHeadings) => {
  const names = fields.split(" ");
  return csv([...(hasHeadings ? [names] : []), ...list.map((each) => names.map((name) => each[name] ?? ""))]);
};
const middle = "lastapp lastdata start answer end duration billsec disposition amaflags";
const cdrCsv = `accountcode src dst dcontext clid channel dstchannel ${middle}`;
const sql =
  "calldate clid src dst dcontext channel dstchannel lastapp lastdata duration billsec disposition amaflags accountcode uniqueid userfield";
const freePbx = `${sql} did recordingfile cnum cnam outbound_cnum outbound_cnam dst_cnam linkedid peeraccount sequence`;

test("Asterisk's records in each of their layouts, with and without headings", async () => {
  for (const fields of [
    cdrCsv,
    `${cdrCsv} uniqueid`,
    `${cdrCsv} userfield`,
    `${cdrCsv} uniqueid userfield`,
    `${cdrCsv} peeraccount linkedid sequence`,
    `${cdrCsv} uniqueid peeraccount linkedid sequence`,
    `${cdrCsv} uniqueid userfield peeraccount linkedid sequence`,
    `clid src dst dcontext channel dstchannel ${middle} accountcode uniqueid userfield sequence`,
    sql,
    freePbx,
  ]) {
    for (const hasHeadings of [false, true]) {
      const { files } = await check(
        records(
          fields,
          calls.map((call) => record(call)),
          hasHeadings,
        ),
        fields,
      );
      const { format, headings, columns } = files[0];
      assert.deepEqual([format, headings[columns.talk]], ["asteriskCdr", "billsec"]);
      if (!fields.endsWith("amaflags userfield")) assert.deepEqual(headings, fields.split(" "));
    }
  }
});

test("FreePBX's legs are one call, and its outbound and internal calls are left out", async () => {
  const legs = calls.flatMap((call, i) => {
    const ringing = { ...call, talk: 0 };
    const toPhone = { dcontext: "from-internal", lastapp: "Dial", uniqueid: `${call.id}1` };
    const menu = record({ ...call, wait: 0, talk: 1 }, { dcontext: "ivr-1", lastapp: "BackGround", dstchannel: "" });
    const own = { ...call, id: `${call.id}9`, from: 201, talk: 77 };
    return [
      ...(i % 3 === 0 ? [menu] : []),
      record(ringing, { dcontext: "ext-queues" }),
      record(ringing, toPhone),
      // The queue answers with music at once, so its own record has the wait in its billsec.
      record({ ...call, wait: 0, talk: call.wait + call.talk }, call.talk ? {} : { dstchannel: "" }),
      ...(call.talk ? [record(call, toPhone)] : []),
      ...(i % 5 === 0 ? [record(own, { dcontext: i % 2 ? "from-internal" : "ext-local" })] : []),
    ];
  });
  for (const [list, hasHeadings] of [
    [legs, false],
    [legs.toReversed(), true],
  ]) {
    const reading = await check(records(freePbx, list, hasHeadings), "legs");
    assert.deepEqual(
      [noticeOf(reading, "not-inbound").count, noticeOf(reading, "joined-legs").count],
      [12, legs.length - 72],
    );
  }
  const all = await first(records(freePbx, legs, true), { columns: { direction: null } });
  assert.equal(total(all.actual), 72);
});

test("a transferred call is one call with both agents' talk", async () => {
  const legs = calls.flatMap((call) => {
    const part = call.talk >> 1;
    const later = { ...call, at: call.at + call.wait + part, wait: 0, talk: call.talk - part, agent: 299 };
    return call.talk ? [record({ ...call, talk: part }), record(later)] : [record(call)];
  });
  await check(records(sql, legs, true), "transfers");
});

test("FreeSWITCH's records, with one leg or both", async () => {
  const uuid = (call, leg) => `${leg.repeat(8)}-0000-4000-8000-00${call.from}`;
  const cause = (call) =>
    call.talk ? "NORMAL_CLEARING" : ["ORIGINATOR_CANCEL", "NO_ANSWER", "NORMAL_CLEARING"][call.at % 3];
  const leg = (call, own, other) => [
    "Caller",
    call.from,
    5000,
    "public",
    ...stamps(call),
    ...lengths(call),
    cause(call),
    uuid(call, own),
    other ? uuid(call, other) : "",
    "",
    "PCMU",
    "PCMU",
  ];
  const headings =
    "caller_id_name caller_id_number destination_number context start_stamp answer_stamp end_stamp duration billsec hangup_cause uuid bleg_uuid accountcode read_codec write_codec".split(
      " ",
    );
  const outbound = calls.slice(0, 9).map((call) => leg(call, "c").with(1, 1001).with(3, "default"));
  for (const rows of [
    calls.map((call) => leg(call, "a")),
    calls.map((call) => [...leg(call, "a"), "Phone/1.0", ""]),
    calls.flatMap((call) => [leg(call, "b", call.at % 2 ? "a" : ""), leg(call, "a", "b")]),
    [...outbound, ...calls.map((call) => leg(call, "a"))],
  ]) {
    const { files } = await check(csv(rows), "no headings");
    assert.deepEqual([files[0].format, files[0].headings.slice(0, 15)], ["freeswitchCdr", headings]);
    await check(csv([[...headings, "sip_user_agent", "sip_p_rtp_stat"], ...rows]), "headings");
  }
  const asAsterisk = calls.map((call) => record(call, { disposition: cause(call), uniqueid: uuid(call, "a") }));
  await check(records(`${cdrCsv} uniqueid userfield`, asAsterisk), "the template that imitates Asterisk");
});

const events = calls
  .flatMap(({ at, id, wait, talk, from, agent }, i) => {
    const member = `SIP/${agent}`;
    const ending = [
      ["COMPLETECALLER", wait, talk, 1],
      ["COMPLETEAGENT", wait, talk, 1],
      ["BLINDTRANSFER", 300, "default", wait, talk, 1],
      ["ATTENDEDTRANSFER", "BRIDGE", "b-1", wait, talk, 1],
      ["ATTENDEDTRANSFER", "LINK", "b-1", "b-2", wait, talk, 1],
      ["TRANSFER", 300, "default", wait, talk],
    ][i % 6];
    return [
      [at, id, "support", "NONE", "ENTERQUEUE", "", from, 1],
      [at + 1, id, "support", member, "RINGNOANSWER", 1000],
      [at + 1, "NONE", "NONE", member, i % 2 ? "PAUSEALL" : "UNPAUSEALL", ""],
      ...(talk
        ? [
            [at + wait, id, "support", member, "CONNECT", wait, `${id}5`, 2],
            [at + wait + talk, id, "support", member, ...ending],
          ]
        : [[at + wait, id, "support", "NONE", "ABANDON", 1, 1, wait]]),
    ];
  })
  .sort((a, b) => a[0] - b[0]);

test("Asterisk's queue log, as its own lines and as a table", async () => {
  const begun = [calls[0].at - 4000, "NONE", "NONE", "NONE", "QUEUESTART", ""];
  const cutOff = [calls[0].at - 3000, "1773640000.1", "support", "SIP/201", "COMPLETEAGENT", 5, 900, 1];
  const native = await check([begun, cutOff, ...events].map((event) => event.join("|")).join("\n"), "native");
  assert.deepEqual(
    [native.files[0].format, native.queues[0].name, noticeOf(native, "partial-call").lines],
    ["queueLog", "support", [2]],
  );
  const dated = events.map(([at, ...rest]) => [`${time(at)}.123456`, ...rest]);
  const headings = ["time", "callid", "queuename", "agent", "event"];
  const data = [1, 2, 3, 4, 5, 6].map((i) => `data${i}`);
  await check(csv([[...headings, ...data], ...dated.toReversed()]), "a table, newest first");
  await check(csv(dated.map((event, i) => [i + 1, ...event])), "a table with no headings");
  await check(
    csv([[...headings, "data"], ...dated.map((event) => [...event.slice(0, 5), event.slice(5).join("|")])]),
    "one cell of data",
  );
  await check(csv([headings, ...dated.map((event) => event.slice(0, 5))]), "no data");
  await check(
    csv([
      ["partition", "time_id", "call_id", "queue", "agent", "verb", ...data],
      ...events.map((event) => ["P1", ...event]),
    ]),
    "other names",
  );
});

test("a call that times out and enters again is one call in that queue, and another in the next", async () => {
  const lines = [
    [0, "a", "NONE", "ENTERQUEUE||555|1"],
    [60, "a", "NONE", "EXITWITHTIMEOUT|1|1|60"],
    [60, "a", "NONE", "ENTERQUEUE||555|1"],
    [120, "a", "NONE", "EXITWITHTIMEOUT|1|1|60"],
    [120, "b", "NONE", "ENTERQUEUE||555|1"],
    [130, "b", "SIP/1", "CONNECT|10|1.2|3"],
    [330, "b", "SIP/1", "COMPLETEAGENT|10|200|1"],
  ].map(([after, ...rest]) => [1_773_651_600 + after, "1773651600.1", ...rest].join("|"));
  const reading = await read(lines.join("\n"));
  assert.deepEqual(
    [totalsByQueue(reading), totalsByQueue(reading, "abandoned")],
    [
      [
        ["a", 1],
        ["b", 1],
      ],
      [
        ["a", 0],
        ["b", 0],
      ],
    ],
  );
});

const log = (columns, list = calls) =>
  csv([Object.keys(columns), ...list.map((call) => Object.values(columns).map((cell) => cell(call)))]);
const start = (call) => time(call.at);
const toMinute = (call) => time(call.at).slice(0, 16);
const wait = (call) => call.wait;
const talk = (call) => call.talk;
const whole = (call) => call.wait + call.talk;
const says = (yes, no) => (call) => (call.talk ? yes : no);

test("other systems' logs, in which talk time excludes ringing", async () => {
  for (const columns of [
    {
      "Call Time": start,
      "Caller ID": (c) => c.from,
      Status: says("Answered", "Unanswered"),
      Ringing: wait,
      "Ring time": wait,
      Talking: (c) => clock(c.talk),
    },
    { Start: start, Duration: whole, "Talk time": talk, Result: says("Completed", "Missed") },
    { Start: start, Duration: whole, "Ring duration": wait, Result: says("Connected", "No answer") },
    { Start: start, Duration: talk, "Wait time": wait, Abandoned: says("N", "Y") },
    { "End time": (c) => stamps(c)[2], "Answer time": (c) => stamps(c)[1], "Start time": start },
    {
      Date: (c) => start(c).slice(0, 10),
      Arrival: (c) => start(c).slice(11),
      "Answered at": (c) => stamps(c)[1].slice(11),
      Duration: whole,
      End: (c) => stamps(c)[2].slice(11),
    },
    {
      CALLDATE: toMinute,
      CALLNUMBER: (c) => c.from,
      CALLRATING: (c) => 1 + (c.at % 5),
      QUEUE: wait,
      WAITSECS: wait,
      TALKSECS: talk,
      OUTCOME: says("served", "hung up"),
    },
    {
      Zeitpunkt: toMinute,
      Anrufart: (c) => c.agent - 200,
      Ergebnis: says("angenommen", "nicht angenommen"),
      Wartezeit: wait,
      Gesprächsdauer: talk,
    },
    {
      "Fecha y hora": toMinute,
      "Teléfono llamada": (c) => c.from,
      Estado: says("Contestada", "No contestada"),
      Espera: wait,
      "Tiempo de conversación": talk,
    },
    {
      Start: start,
      Status: (c) => ["Open", "Closed"][c.at % 2],
      Exit: says("Agent", "Abandon"),
      "Wait (ms)": (c) => 1000 * c.wait,
      "Talk (s)": talk,
    },
  ]) {
    await check(log(columns), Object.keys(columns).join());
  }
  const unsure = await read(log({ Start: start, Duration: whole, Result: says("Answered", "Missed") }));
  assert.deepEqual(
    doubts(unsure).map((doubt) => doubt.code),
    ["includes-ringing"],
  );
});

const plain = { Start: start, Wait: wait, Talk: talk, Result: says("Answered", "Abandoned") };

test("a column of directions leaves out the centre's own calls, unless there are no others", async () => {
  const own = calls.slice(0, 20).map((call, i) => ({ ...call, way: 1 + (i % 2) }));
  for (const [heading, ...words] of [
    ["Direction", "in", "out", "local"],
    ["Call type", "Incoming", "Outgoing", "Internal"],
    ["Richtung", "eingehend", "ausgehend", "intern"],
    ["Sens", "Entrant", "Sortant", "Interne"],
  ]) {
    const columns = { ...plain, [heading]: (call) => words[call.way ?? 0] };
    assert.equal(noticeOf(await check(log(columns, [...calls, ...own]), heading), "not-inbound").count, 20);
    const alone = await read(log(columns, own));
    assert.deepEqual([total(alone.queues[0].actual), doubts(alone)[0].code], [20, "no-inbound"]);
  }
});

test("only a call's own identifier joins rows, and only within one call", async () => {
  for (const heading of ["Agent ID", "Caller ID", "Customer ID", "ID"])
    await check(log({ ...plain, [heading]: (call) => call.agent }), heading);
  await check(log({ ...plain, "Call ID": (call) => (call.at % 2 ? "1.77365E+09" : "1.77366E+09") }), "rounded");
  const days = [0, 1, 2].flatMap((day) =>
    calls.map((call, i) => ({ ...call, at: call.at + 86_400 * day, id: i || 1 })),
  );
  assert.equal(total((await first(log({ ...plain, "Call ID": (call) => call.id }, days))).actual), 180);
});

test("a second line of headings may differ in case and in order", async () => {
  const [early, late] = [calls.slice(0, 30), calls.slice(30)];
  const reversed = Object.fromEntries(Object.entries(plain).reverse());
  for (const second of [
    log(plain, late),
    `\ufeff${log(plain, late).toUpperCase()}`,
    log({ Note: () => "x", ...reversed }, late),
  ])
    await check(`${log(plain, early)}\n${second}`, second.slice(0, 40));
  const renamed = await read(`${log(plain, early)}\n${log(plain, late).replace("Talk", "Spoken")}`);
  assert.deepEqual([total(renamed.queues[0].actual), doubts(renamed)[0].lines], [60, [32]]);
});

test("irregular stamps mean a log, but counts by the minute do not", async () => {
  assert.equal(total((await first(log({ When: toMinute, "Call attempt": (call) => 1 + (call.at % 3) }))).actual), 60);
  const minutes = calls.map((call, i) => ({ ...call, at: calls[0].at + 60 * i }));
  for (const heading of ["Calls", "Tickets"]) {
    const history = await first(log({ When: toMinute, [heading]: wait }, minutes));
    assert.deepEqual([history.periodMinutes, [...history.actual]], [1, calls.map(wait)]);
  }
  const daily = await first(log({ Date: (call) => `2026-03-${call.agent - 185}`, Result: plain.Result }));
  assert.deepEqual([daily.periodMinutes, [...daily.actual]], [1440, [15, 15, 15, 15]]);
});
