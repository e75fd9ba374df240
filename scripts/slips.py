#!/usr/bin/env python3
"""Put one random slip at a time into sound Haskell files, and count how often hmend undoes it.

A slip counts if it gives a syntax or scope error. It is undone if a suggestion gives a sound
file with the same tokens, whatever the parentheses and spaces.
"""

import argparse
import json
import random
import re
import subprocess
import tempfile
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from typing import Any

TOKEN = re.compile(
    r"""\{-.*?-\}|--+(?![!#$%&*+./<=>?@\\^|~:])[^\n]*|"(?:\\.|[^"\\])*"|'(?:\\.[^']*|[^'\\])'"""
    r"""|[\w'][\w']*(?:(?<=[a-zA-Z])\.[A-Z]\w*)*|[!#$%&*+./<=>?@\\^|~:-]+|\S""",
    re.DOTALL,
)
KEYWORDS = {"if", "then", "else", "do", "of", "in", "let", "where", "case", "data", "deriving"}
CONFUSED = {"==": "=", "/=": "!=", "->": "=", "<-": "=", "::": ":", "=": "==", ">=": "=>"}

# Gives what a token, with the spaces before it, is mistyped as; None if the slip does not apply.
Slip = Callable[[str, str, random.Random], str | None]


def typo(word: str, rng: random.Random) -> str:
    at = rng.randrange(1, len(word) - 1)
    dropped, doubled = word[:at] + word[at + 1 :], word[: at + 1] + word[at:]
    return rng.choice([dropped, doubled, word[:at] + word[at + 1] + word[at] + word[at + 2 :]])


def is_name(word: str) -> bool:
    return word.isidentifier() and word not in KEYWORDS


def shifted(lead: str, word: str, rng: random.Random) -> str | None:
    if "\n" not in lead:
        return None
    return (lead[:-1] if lead.endswith(" ") and rng.random() < 0.5 else lead + " ") + word


SLIPS: dict[str, Slip] = {
    "misspelt name": lambda s, w, r: s + typo(w, r) if is_name(w) and len(w) > 3 else None,
    "wrong case": lambda s, w, r: s + w[0].swapcase() + w[1:] if is_name(w) else None,
    "misspelt keyword": lambda s, w, r: s + typo(w, r) if w in KEYWORDS and len(w) > 2 else None,
    "missing keyword": lambda s, w, r: s if w in KEYWORDS - {"case", "data"} else None,
    "missing closing bracket": lambda s, w, r: s if w in (")", "]", "}") else None,
    "missing opening bracket": lambda s, w, r: s if w in ("(", "[", "{") else None,
    "extra bracket": lambda s, w, r: s + w + w if w in ("(", ")", "]") else None,
    "missing sign": lambda s, w, r: s if w in ("=", "->", "::", "|", "\\", "`") else None,
    "wrong sign": lambda s, w, r: s + CONFUSED[w] if w in CONFUSED else None,
    "missing quote": lambda s, w, r: s + r.choice([w[1:], w[:-1]]) if w[0] == '"' else None,
    "misaligned line": shifted,
}


def essence(text: str) -> list[str]:
    return [token for token in TOKEN.findall(text) if token not in ("(", ")", "$")]


def mutant(text: str, slip: Slip, rng: random.Random) -> str | None:
    tokens = [t for t in TOKEN.finditer(text) if not t[0].startswith(("--", "{-"))]
    rng.shuffle(tokens)
    for token in tokens:
        before = text[: token.start()].rstrip()
        written = slip(text[len(before) : token.start()], token[0], rng)
        if written is not None:
            return before + written + text[token.end() :]
    return None


def apply(suggestion: dict[str, Any], text: str) -> str:
    starts = [0, *(found.end() for found in re.finditer("\n", text))]
    for edit in sorted(suggestion["edits"], key=lambda edit: list(edit["span"]))[::-1]:
        line, column, end_line, end_column = edit["span"]
        start, end = starts[line - 1] + column - 1, starts[end_line - 1] + end_column - 1
        text = text[:start] + edit["text"] + text[end:]
    return text


def check(binary: str, texts: list[str]) -> list[list[dict[str, Any]]]:
    """The errors of each text."""
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder, f"Case{index}.hs") for index in range(len(texts))]
        for path, text in zip(paths, texts, strict=True):
            path.write_text(text, encoding="utf-8")
        command = [binary, "check", "--json", *map(str, paths)]
        run = subprocess.run(command, capture_output=True, text=True, check=False)
    reports = [json.loads(line)["diagnostics"] for line in run.stdout.splitlines()]
    if len(reports) != len(texts):
        raise SystemExit(run.stderr)
    return [[d for d in report if d["severity"] == "error"] for report in reports]


def restorations(original: str, text: str, error: dict[str, Any]) -> list[str | None]:
    """What each of the first three suggestions gives, if that has the original's tokens."""
    mended = [apply(suggestion, text) for suggestion in error["suggestions"][:3]]
    return [each if essence(each) == essence(original) else None for each in mended]


def show_miss(original: str, text: str, error: dict[str, Any]) -> None:
    pairs = zip(original.split("\n"), text.split("\n"), strict=False)
    meant, written = next(pair for pair in pairs if pair[0] != pair[1])
    offered = " | ".join(s["message"] for s in error["suggestions"][:3])
    print(f"- {meant}\n+ {written}\n  {error['message']}: {offered}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--bin", default="target/release/hmend")
    parser.add_argument("--cases", type=int, default=100, help="for each kind of slip")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--misses", action="store_true")
    options = parser.parse_args()
    rng = random.Random(options.seed)
    texts = [path.read_text(encoding="utf-8") for path in options.files]
    sound = [t for t, errors in zip(texts, check(options.bin, texts), strict=True) if not errors]
    counts: dict[str, Counter[str]] = {kind: Counter() for kind in SLIPS}
    for kind, slip in SLIPS.items():
        drawn = [(text, mutant(text, slip, rng)) for text in rng.choices(sound, k=options.cases)]
        cases = [(original, text) for original, text in drawn if text]
        reports = check(options.bin, [text for _, text in cases])
        judged = [
            (original, text, errors[0])
            for (original, text), errors in zip(cases, reports, strict=True)
            if errors and errors[0]["kind"] in ("syntax", "scope")
        ]
        offers = [restorations(*case) for case in judged]
        alike = sorted({text for offer in offers for text in offer if text} - set(sound))
        verdicts = zip(alike, check(options.bin, alike), strict=True)
        accepted = {text for text, errors in verdicts if not errors} | set(sound)
        for case, offer in zip(judged, offers, strict=True):
            hits = [text in accepted for text in offer]
            counts[kind].update(cases=1, first=any(hits[:1]), three=any(hits))
            if options.misses and not any(hits[:1]):
                show_miss(*case)
    counts["all"] = sum(counts.values(), Counter())
    print("| slip | cases | first suggestion | first three |\n|---|---|---|---|")
    for kind, count in counts.items():
        first, three = (count[key] / max(count["cases"], 1) for key in ("first", "three"))
        print(f"| {kind} | {count['cases']} | {first:.0%} | {three:.0%} |")


if __name__ == "__main__":
    main()
