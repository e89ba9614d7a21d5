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
// The page starts with this zoom, or with the largest one that fits the window.
const DEFAULT_ZOOM = 4;
// The pixels that the header, the margins and the bezel take from the window
const FRAME = { width: 120, height: 170 };
// Below this zoom, a gap between dots would take too much of each dot.
const GAPS_FROM = 4;
// Keeps a request within the server's limit
const KEYS_AT_ONCE = 1000;
const WARNING_MS = 5000;
// What keeps the keys from the console, and the cure
const withoutConsole = name => ({
	off: "The console is off, so keys reach only programs that read /dev/input. " +
	     "To turn it on, run “t6963ctl console on” in your terminal.",
	unbound: "The driver has let go of the panel. To start it again, run " +
		 `“echo ${name} >/sys/bus/platform/drivers_probe” in your terminal.`,
	unloaded: "The driver is not loaded. To load it, run “modprobe t6963c-fb” in your terminal.",
});
// The characters that a US keyboard lacks
const UNTYPABLE = /[^\t\n\r -~]/gu;

const element = id => document.getElementById(id);
const [bezel, glass, zoom, colours] = ["bezel", "glass", "zoom", "colours"].map(element);

let report = null;
let connection = "connecting";
let warning = null;
let warningTimer = null;

function draw() {
	if (!report)
		return;

	const { width, height } = report;
	const dots = atob(report.dots);
	const stride = Math.ceil(width / 8);
	const pitch = Number(zoom.value);
	const side = pitch < GAPS_FROM ? pitch : pitch - 1;
	const { on, off, gap } = COLOURS[colours.value];
	const context = glass.getContext("2d");

	glass.width = width * pitch;
	glass.height = height * pitch;
	glass.style.background = gap;
	context.fillStyle = off;
	context.fillRect(0, 0, glass.width, glass.height);
	context.fillStyle = on;
	for (let y = 0; y < height; y++)
		for (let x = 0; x < width; x++)
			if (dots.charCodeAt(y * stride + (x >> 3)) & 0x80 >> (x & 7))
				context.fillRect(x * pitch, y * pitch, pitch, pitch);
	context.fillStyle = gap;
	for (let x = 0; x < width; x++)
		context.fillRect(x * pitch + side, 0, pitch - side, glass.height);
	for (let y = 0; y < height; y++)
		context.fillRect(0, y * pitch + side, glass.width, pitch - side);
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

function describeState() {
	if (connection === "stopped")
		return "The emulated machine has stopped, or cannot be reached.";
	if (connection === "connecting")
		return "Connecting…";
	if (warning)
		return warning;
	if (report.console !== "on")
		return withoutConsole(report.name)[report.console];
	if (document.activeElement === bezel)
		return "Keys go to the panel's console. Shift+Tab leaves it.";
	return "Click the panel to type on its console.";
}

function showState() {
	const text = describeState();

	document.body.classList.toggle("stopped", connection === "stopped");
	// A screen reader announces every assignment.
	if (element("state").textContent !== text)
		element("state").textContent = text;
}

// The choices are kept after the "#" of the address, where they survive a reload.
function saveChoices() {
	history.replaceState(null, "", `#zoom=${zoom.value}&colours=${colours.value}`);
}

function restoreChoices() {
	const saved = new URLSearchParams(location.hash.slice(1));

	for (const menu of [zoom, colours])
		if ([...menu.options].some(option => option.value === saved.get(menu.id)))
			menu.value = saved.get(menu.id);
}

function showFirstReport({ width, height, params }) {
	const fitting = Math.min((innerWidth - FRAME.width) / width,
				 (innerHeight - FRAME.height) / height);

	zoom.value = Math.max(1, Math.min(DEFAULT_ZOOM, Math.floor(fitting)));
	restoreChoices();
	element("panel").textContent = `${width}×${height}`;
	element("panel").title = params;
	element("save").disabled = false;
	bezel.focus({ preventScroll: true });
}

function showReport(newest) {
	const before = report;

	report = newest;
	if (!before)
		showFirstReport(report);
	if (report.dots !== before?.dots)
		draw();
	showCounters(report.counters);
}

const reports = new SharedWorker("reports.js");

reports.port.onmessage = ({ data }) => {
	if (data.report)
		showReport(data.report);
	connection = data.connection;
	showState();
};

zoom.onchange = colours.onchange = () => {
	saveChoices();
	draw();
};

element("save").onclick = () => {
	const link = document.createElement("a");

	link.download = "panel.png";
	link.href = glass.toDataURL("image/png");
	link.click();
};

function warn(text) {
	warning = text;
	clearTimeout(warningTimer);
	warningTimer = setTimeout(() => {
		warning = null;
		showState();
	}, WARNING_MS);
	showState();
}

// Without a character, a command could do something else. So send all of the text or none.
function canType(text) {
	const missing = [...new Set(text.match(UNTYPABLE))];

	if (missing.length)
		warn(`Nothing was typed: the panel's keyboard has no “${missing.join("”, “")}”. ` +
		     "Use your terminal instead.");
	return !missing.length;
}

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
		const response = await fetch("keys", { method: "POST", body }).catch(() => null);

		// Not sent again: the keys may have arrived, and would then be typed twice.
		if (!response?.ok)
			warn("Some keys did not reach the emulated machine.");
	}
	sending = false;
}

// A key's name changes if Shift is released first, so held keys are stored by position.
const held = new Map();

function release(code) {
	if (held.has(code))
		send(held.get(code), "up");
	held.delete(code);
}

// Reloading, full screen, the developer's tools, pasting and leaving the panel
function isBrowserShortcut(event) {
	return event.metaKey || ["F5", "F11", "F12"].includes(event.key) ||
	       (event.ctrlKey && !event.altKey && event.key.toLowerCase() === "v") ||
	       (event.shiftKey && ["Tab", "Insert"].includes(event.key));
}

bezel.onkeydown = event => {
	if (isBrowserShortcut(event))
		return;

	// AltGr only chooses the character, though Windows calls it Ctrl and Alt.
	const plain = event.getModifierState("AltGraph");
	const repeats = event.repeat && held.get(event.code) === event.key;

	event.preventDefault();
	if (!canType(event.key))
		return;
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
	const text = event.clipboardData.getData("text");

	if (document.activeElement !== bezel || !canType(text))
		return;

	for (const letter of text) {
		const key = { "\n": "Enter", "\t": "Tab" }[letter] ?? letter;

		send(key, "down");
		send(key, "up");
	}
};
