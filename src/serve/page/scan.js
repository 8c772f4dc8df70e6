// Sends a file to be scanned, and shows the ranked causes of its tokens' failures.

/**
 * @typedef {[first: number, last: number]} Span
 *
 * @typedef {object} FindingGroup The tokens that share one finding.
 * @property {number} count
 * @property {Finding} finding
 * @property {string[]} places
 * @property {?number[]} bars
 * @property {?Span} span
 * @property {?TokenReport} report The report of the group's first token.
 *
 * @typedef {"tokens" | "accepted" | "rejected" | "unverified" | "skipped" | "shortened" | "untimed" | "doubtful_times" | "placeholders" | "not_jwts" | "unread"} Total
 * @typedef {Record<Total, number> & Record<"clocks" | "profiles", Record<string, number>>} Totals
 *
 * @typedef {object} Scan
 * @property {Totals} totals
 * @property {FindingGroup[]} groups
 * @property {number} moreGroups
 * @property {?number[]} bars
 * @property {?Span} span
 * @property {string[]} unread The first few parts that could not be read, each with its remedy.
 * @property {string[]} notChecked
 * @property {boolean} isHar
 * @property {?TokenReport} firstReport
 */

/** The server takes a body of 4 MiB, and the settings need some of that for a key set. */
const MAX_UPLOAD_BYTES = (4096 - 64) * 1024;
const MAX_CHARTED_GROUPS = 5;
const HAR_ADVICE =
  "Browsers strip Authorization headers and cookies from a HAR file. " +
  "In Chrome and Edge, choose “Export HAR (with sensitive data)”.";

/** @type {Record<string, string>} */
const CLOCKS = {
  line: "the time of the token's record",
  "line-without-zone": "the time of the token's record, read in the zone set under Time zone",
  har: "the time of the token's HAR entry",
  iat: "the token's own iat, so an expired token would not be noticed",
  now: "the current time, because there is no logged time and no iat",
};

/**
 * Copies a file into memory, since a browser refuses to read a log again once it has grown. A file
 * that is too large to send is compressed, which is enough for most logs.
 * @type {(file: File) => Promise<Blob>}
 */
async function readForUpload(file) {
  const isLarge = file.size > MAX_UPLOAD_BYTES;
  const reader = (isLarge ? file.stream().pipeThrough(new CompressionStream("gzip")) : file.stream()).getReader();
  const chunks = [];
  for (let size = 0; size <= MAX_UPLOAD_BYTES; ) {
    const { done, value } = await reader.read().catch(() => {
      throw new Failure({ error: `${file.name} cannot be read`, fix: "choose it again, or use `jwtsmith scan` for a folder" });
    });
    if (done) return new Blob(chunks);
    chunks.push(value);
    size += value.length;
  }
  await reader.cancel();
  throw new Failure({
    error: `${file.name} is too large for this page, so none of it was checked`,
    fix: "run `jwtsmith scan` on it",
  });
}

/** @type {(name: string, bytes: Blob, settings: CheckSettings, signal: AbortSignal) => Promise<Scan>} */
async function requestScan(name, bytes, settings, signal) {
  const body = new Blob([JSON.stringify(settings), "\n", bytes]);
  /** @type {Scan} */
  const scan = await request("/page/scan", { method: "POST", body, signal });
  // The server never learns the file's name, and calls it stdin.
  const rename = (/** @type {string} */ text) => text.replace(/\bstdin\b/, () => name);
  const groups = scan.groups.map((group) => ({ ...group, places: group.places.map(rename) }));
  return { ...scan, groups, unread: scan.unread.map(rename) };
}

/** @param {Scan} scan */
function renderScan(scan) {
  const { totals, groups, firstReport } = scan;
  const copy = makeCopyButton("Copy the report", scanAsText(scan));
  return make(
    "article",
    "",
    renderBanner(scanTone(scan), scanHeadline(totals), remarksOnScan(scan), copy),
    renderFacts(unreadParts(scan)),
    renderChart(scan),
    groups.length > 0 &&
      make("section", "", make("h3", "", "Causes"), make("ol", "causes stack", ...groups.map(renderGroup))),
    groups.length === 0 && firstReport && make("section", "", makeReportOpener("Open the first token's report", firstReport)),
    renderFacts(coverageOfScan(scan)),
  );
}

/** @param {Scan} scan */
function scanAsText(scan) {
  const groups = scan.groups.map((group) => [
    `${countOf(group.count, "token")} ${describeSpan(group.span)}`,
    ...findingAsLines(group.finding),
    `  first at: ${group.places.join(", ")}`,
  ]);
  return paragraphs([
    [scanHeadline(scan.totals).join(""), ...remarksOnScan(scan)],
    factsAsLines(unreadParts(scan)),
    ...groups,
    factsAsLines(coverageOfScan(scan)),
  ]);
}

/** A scan is shown in green only if all of the file was read and nothing in it is in doubt. @param {Scan} scan */
function scanTone({ totals, groups }) {
  if (totals.rejected > 0) return "rejected";
  const { unverified, untimed, unread, skipped, shortened, placeholders } = totals;
  const doubts = [unverified, untimed, totals.doubtful_times, unread, skipped, shortened, placeholders, totals.not_jwts, groups.length];
  return totals.tokens > 0 && doubts.every((count) => count === 0) ? "accepted" : "warning";
}

/** @type {(totals: Totals) => [string, string]} */
function scanHeadline({ tokens, rejected, accepted, unverified, skipped, shortened, unread }) {
  const isIncomplete = unread + skipped + shortened > 0;
  if (tokens === 0) return isIncomplete ? ["incomplete", ": no token could be checked"] : ["found no tokens", ""];
  const verdicts = Object.entries({ rejected, accepted, unverified }).filter(([, count]) => count > 0);
  const counts = verdicts.map(([verdict, count]) => `${formatCount(count)} ${verdict}`).join(", ");
  return [countOf(tokens, "token"), `: ${counts}${isIncomplete ? "; the scan is incomplete" : ""}`];
}

/** @param {Scan} scan */
function remarksOnScan({ totals: { tokens, untimed, doubtful_times: doubtful, placeholders, not_jwts: notJwts }, moreGroups, notChecked, isHar }) {
  return [
    lacksKey(notChecked) && "Not every signature was checked. Enter the key to check them.",
    untimed > 0 && `${countOf(untimed, "token")} had no logged time, and may have expired.`,
    doubtful > 0 && `${countOf(doubtful, "token")} may have been checked at the wrong time.`,
    placeholders > 0 && `A request had undefined, null, an unfilled template or nothing in place of its token, ${countOf(placeholders, "time")}.`,
    notJwts > 0 && `A request had something other than a JWT after Bearer, ${countOf(notJwts, "time")}.`,
    moreGroups > 0 && `This leaves out ${countOf(moreGroups, "rarer cause")}; jwtsmith scan --json has them all.`,
    tokens === 0 && isHar && HAR_ADVICE,
  ].filter((remark) => remark !== false);
}

/** @type {(scan: Scan) => Fact[]} */
function unreadParts({ totals, unread }) {
  const items = [...unread];
  if (totals.unread > unread.length) items.push(countOf(totals.unread - unread.length, "more part"));
  if (totals.skipped > 0) items.push(`${countOf(totals.skipped, "token")} too large to check`);
  if (totals.shortened > 0) items.push(`${countOf(totals.shortened, "token")} masked, shortened or damaged, and not checked`);
  return [["Not read", items]];
}

/** @type {(scan: Scan) => Fact[]} */
function coverageOfScan({ totals: { tokens, clocks, profiles }, notChecked }) {
  /** @type {(what: string, count: number) => string} */
  const withCount = (what, count) => (count === tokens ? what : `${what} (${formatCount(count)})`);
  return [
    ["Not checked", notChecked],
    ["Checked at", Object.entries(clocks).map(([clock, count]) => withCount(CLOCKS[clock] ?? clock, count))],
    ["Rules", Object.entries(profiles).map(([profile, count]) => withCount(profile, count))],
  ];
}

/** @param {?Span} span */
function describeSpan(span) {
  if (!span) return "with no logged time";
  const [first, last] = span.map(formatTime);
  if (first === last) return `at ${first}`;
  const [[firstDay, firstTime], [lastDay, lastTime]] = [first.split(" "), last.split(" ")];
  return firstDay === lastDay ? `on ${firstDay} from ${firstTime} to ${lastTime} UTC` : `from ${first} to ${last}`;
}

/** Charts the leading causes over time, to show when each began. @param {Scan} scan */
function renderChart({ bars, span, groups }) {
  if (!bars || !span || span[0] === span[1]) return null;
  const charted = groups.filter((group) => group.span).slice(0, MAX_CHARTED_GROUPS);
  // The causes share one scale, so that a rare one never looks larger than a common one. The row
  // for all tokens has its own, or heavy traffic would flatten the others.
  const peak = Math.max(1, ...charted.flatMap((group) => group.bars ?? []));
  const rows = charted.flatMap(({ finding, bars, span }) =>
    renderChartRow(finding.cause ?? finding.code, finding.severity, { counts: bars ?? [], peak, span }),
  );
  const traffic = renderChartRow("all tokens", "note", { counts: bars, peak: Math.max(1, ...bars), span });
  const axis = make("p", "axis quiet", ...span.map((time) => make("span", "", formatTime(time))));
  return make("section", "", make("h3", "", "Over time"), make("div", "chart", ...traffic, ...rows, axis));
}

/** @type {(label: string, tone: string, series: {counts: number[], peak: number, span: ?Span}) => HTMLElement[]} */
function renderChartRow(label, tone, { counts, peak, span }) {
  const bars = counts.map((count) => {
    const bar = make("span", "");
    bar.title = countOf(count, "token");
    // One token among thousands must still be visible.
    bar.style.height = count > 0 ? `max(3px, ${(100 * count) / peak}%)` : "0";
    return bar;
  });
  const row = make("div", `bars ${tone}`, ...bars);
  row.role = "img";
  row.ariaLabel = `${label}, ${describeSpan(span)}`;
  return [make("code", "", label), row];
}

/** @param {FindingGroup} group */
function renderGroup({ count, finding, places, span, report }) {
  const details = renderFinding(finding);
  details.append(make("p", "quiet", `Seen ${describeSpan(span)}, first at ${places.join(", ")}`));
  if (report) details.append(makeReportOpener(`Open the report for ${places[0]}`, report));
  const tally = make("p", "tally", make("b", "", formatCount(count)), count === 1 ? " token" : " tokens");
  return make("li", "", tally, details);
}

/**
 * Makes a button that opens one token's report in a dialog. The dialog sits beside the button, so
 * that it goes when the scan is replaced.
 * @type {(label: string, report: TokenReport) => HTMLElement}
 */
function makeReportOpener(label, report) {
  const dialog = make("dialog", "");
  dialog.ariaLabel = "One token's report";
  const close = makeButton("Back to the scan", "link", () => dialog.close());
  const open = makeButton(label, "link", () => {
    dialog.replaceChildren(make("p", "dialog-bar", close), renderReport(report));
    dialog.showModal();
  });
  return make("div", "", open, dialog);
}
