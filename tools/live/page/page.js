// SPDX-License-Identifier: GPL-2.0-only
// Draws the reports of server.py, and sends it keys.

const COLOURS = {
	green: { on: "#182c1e", off: "#a6c23a", gap: "#b0cc3e" },
	blue: { on: "#f0f6ff", off: "#2444dc", gap: "#1c38d0" },
	white: { on: "#000000", off: "#ffffff", gap: "#ffffff" },
};
const COUNTERS = {
	writes: "Write cycles",
	status_reads: "Status reads",
	data_reads: "Data reads",
	ram_changes: "Bytes of RAM changed",
	gpio_writes: "GPIO writes",
};
const VIOLATION = "violation.";
// Below this zoom, a gap would be half of a dot.
const GAPS_FROM = 4;
// Keeps a request within the server's limit
const KEYS_AT_ONCE = 1000;

const element = id => document.getElementById(id);
const [bezel, glass, zoom, colours] = ["bezel", "glass", "zoom", "colours"].map(element);

let report = null;
let stopped = false;

function draw() {
	if (!report)
		return;

	const { width, height } = report;
	const dots = atob(report.dots);
	const stride = Math.ceil(width / 8);
	const pitch = Number(zoom.value);
	const side = pitch < GAPS_FROM ? pitch : pitch - 1;
	const { on, off, gap } = COLOURS[colours.value];
	const pen = glass.getContext("2d");

	glass.width = width * pitch;
	glass.height = height * pitch;
	glass.style.background = gap;
	pen.fillStyle = off;
	pen.fillRect(0, 0, glass.width, glass.height);
	pen.fillStyle = on;
	for (let y = 0; y < height; y++)
		for (let x = 0; x < width; x++)
			if (dots.charCodeAt(y * stride + (x >> 3)) & 0x80 >> (x & 7))
				pen.fillRect(x * pitch, y * pitch, pitch, pitch);
	pen.fillStyle = gap;
	for (let x = 0; x < width; x++)
		pen.fillRect(x * pitch + side, 0, pitch - side, glass.height);
	for (let y = 0; y < height; y++)
		pen.fillRect(0, y * pitch + side, glass.width, pitch - side);
}

function fill(table, rows) {
	const body = table.tBodies[0];

	body.replaceChildren();
	for (const cells of rows) {
		const row = body.insertRow();

		for (const cell of cells)
			row.insertCell().textContent = cell.toLocaleString();
	}
}

function showCounters(counters) {
	const violations = Object.entries(counters)
		.filter(([name, count]) => name.startsWith(VIOLATION) && count)
		.map(([name, count]) => [name.slice(VIOLATION.length), count]);

	fill(element("counters"),
	     Object.entries(COUNTERS).map(([name, label]) => [label, counters[name]]));
	fill(element("violations"), violations.length ? violations : [["None"]]);
	element("violations").classList.toggle("violated", violations.length > 0);
}

function showState() {
	document.body.classList.toggle("stopped", stopped);
	if (stopped)
		element("state").textContent = "The emulated machine has stopped.";
	else if (document.activeElement === bezel)
		element("state").textContent = "Keys go to the panel's console. Shift+Tab leaves it.";
	else
		element("state").textContent = "Click the panel to type on its console.";
}

// Starts with the largest zoom, up to the usual one, that fits the window.
function introduce({ width, height, params }) {
	const fitting = Math.min((innerWidth - 140) / width, (innerHeight - 160) / height);

	zoom.value = Math.max(1, Math.min(Number(zoom.value), Math.floor(fitting)));
	element("panel").textContent = `${width}×${height}`;
	element("panel").title = params;
	element("save").disabled = false;
	bezel.focus();
}

const reports = new EventSource("reports");

reports.onmessage = event => {
	const before = report;

	report = JSON.parse(event.data);
	if (!before)
		introduce(report);
	if (report.dots !== before?.dots)
		draw();
	showCounters(report.counters);
	if (stopped || !before) {
		stopped = false;
		showState();
	}
};
reports.onerror = () => {
	stopped = true;
	showState();
};

zoom.onchange = colours.onchange = draw;

element("save").onclick = () => {
	const link = document.createElement("a");

	link.download = "panel.png";
	link.href = glass.toDataURL("image/png");
	link.click();
};

// One request at a time, so that keys arrive in order
const waiting = [];
let sending = false;

async function send(key, action, ctrl = false, alt = false) {
	waiting.push([key, action, ctrl, alt]);
	if (sending)
		return;

	sending = true;
	while (waiting.length) {
		const body = JSON.stringify(waiting.splice(0, KEYS_AT_ONCE));

		await fetch("keys", { method: "POST", body }).catch(reports.onerror);
	}
	sending = false;
}

// A key's name changes if Shift is let go first, so each is kept by its place.
const held = new Map();

function release(code) {
	if (held.has(code))
		send(held.get(code), "up");
	held.delete(code);
}

// Reloading, full screen, the developer's tools, pasting and the way out
function isTheBrowsers(event) {
	return event.metaKey || ["F5", "F11", "F12"].includes(event.key) ||
	       (event.ctrlKey && !event.altKey && event.key.toLowerCase() === "v") ||
	       (event.shiftKey && ["Tab", "Insert"].includes(event.key));
}

bezel.onkeydown = event => {
	if (isTheBrowsers(event))
		return;

	// AltGr only chooses the character, though Windows calls it Ctrl and Alt.
	const plain = event.getModifierState("AltGraph");
	const repeats = event.repeat && held.get(event.code) === event.key;

	event.preventDefault();
	if (!repeats)
		release(event.code);
	held.set(event.code, event.key);
	send(event.key, repeats ? "repeat" : "down", event.ctrlKey && !plain, event.altKey && !plain);
};
bezel.onkeyup = event => release(event.code);
bezel.onfocus = showState;
bezel.onblur = () => {
	[...held.keys()].forEach(release);
	showState();
};

document.onpaste = event => {
	if (document.activeElement !== bezel)
		return;

	for (const letter of event.clipboardData.getData("text")) {
		const key = { "\n": "Enter", "\t": "Tab" }[letter] ?? letter;

		send(key, "down");
		send(key, "up");
	}
};
