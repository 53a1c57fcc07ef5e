// The look-ups of gfdoc/lookup, for the browser. A test holds the two to the same answers.
"use strict";

globalThis.gfdocSearch = (() => {
  // Fractions are pairs of BigInts, in lowest terms.
  const abs = (n) => (n < 0n ? -n : n);
  function fraction(top, bottom = 1n) {
    let [a, b] = [abs(top), abs(bottom)];
    while (b) [a, b] = [b, a % b];
    return bottom < 0n ? [-top / a, -bottom / a] : [top / a, bottom / a];
  }
  const read = (text) => fraction(...text.split("/").map(BigInt));
  const show = ([a, b]) => (b === 1n ? `${a}` : `${a}/${b}`);
  const plus = ([a, b], [c, d]) => fraction(a * d + c * b, b * d);
  const times = ([a, b], [c, d]) => fraction(a * c, b * d);
  const over = ([a, b], [c, d]) => fraction(a * d, b * c);
  const size = ([a, b]) => [abs(a), b];
  const equal = ([a, b], [c, d]) => a === c && b === d;
  const [ZERO, ONE] = [fraction(0n), fraction(1n)];

  const factorials = [1n];
  const logFactorials = [0];
  for (let n = 1; n <= 256; n++) {
    factorials.push(factorials[n - 1] * BigInt(n));
    logFactorials.push(logFactorials[n - 1] + Math.log(n));
  }
  function logOf(text) {
    const [top, bottom = "1"] = text.replace("-", "").split("/");
    const whole = (digits) => Math.log(+digits.slice(0, 17)) + Math.max(0, digits.length - 17) * Math.LN10;
    return whole(top) - whole(bottom);
  }
  const placesOf = (terms, isNonzero) => terms.flatMap((term, i) => (isNonzero(term) ? [i] : []));

  // By terms

  const [LEAST_TERMS, MOST_TERMS, SHIFTS, ENOUGH_OVERLAP] = [3, 200, 4, 12];
  const KINDS = {
    coefficients: "ordinary generating function",
    dirichlet: "Dirichlet series",
    values: "values",
    triangle: "triangle, read by rows",
    "exponential triangle": "triangle of an exponential generating function, read by rows",
  };

  function parseTerms(text) {
    const bare = text.replaceAll("−", "-").replace(/[[\]{}()…]|\.\.\./g, " ");
    const words = bare.replace(/^[\s,;]+|[\s,;]+$/g, "").split(/[\s,;]+/);
    const numeric = words.every((word) => /^[-+]?[0-9]{1,300}(\/0*[1-9][0-9]{0,300})?$/.test(word));
    return words.length > 1 && numeric ? words.slice(0, MOST_TERMS).map(read) : null;
  }

  function query(all, dropped) {
    const found = all.findIndex((term, i) => i >= dropped && term[0]);
    const lead = found < 0 ? all.length : found;
    const terms = all.slice(lead);
    const places = placesOf(terms, (term) => term[0]);
    return { dropped, lead, terms, places, logs: places.slice(0, 3).map((i) => logOf(show(terms[i]))) };
  }

  function queries(terms) {
    const whole = query(terms, 0);
    const found = whole.places.length > 6 ? [whole, query(terms, whole.lead + 1)] : [whole];
    return found.filter((asked) => asked.terms.length >= LEAST_TERMS);
  }

  function prepare(numbers) {
    if (numbers.nonzero) return;
    numbers.nonzero = placesOf(numbers.terms, (term) => term !== "0");
    numbers.logs = [];
    for (const i of numbers.nonzero.slice(0, SHIFTS + 2)) numbers.logs[i] = logOf(numbers.terms[i]);
  }

  function* matches(asked, numbers) {
    const { terms, nonzero, start } = numbers;
    const gapped = nonzero.at(-1) - nonzero[0] >= nonzero.length;
    for (const skipping of gapped && asked.places.length === asked.terms.length ? [false, true] : [false]) {
      for (let shift = 0; shift < Math.min(SHIFTS, nonzero.length); shift++) {
        const first = nonzero[shift];
        const place = (k) => (skipping ? nonzero[shift + k] : first + k);
        const count = Math.min(asked.terms.length, skipping ? nonzero.length - shift : terms.length - first);
        if (count < Math.min(asked.terms.length, ENOUGH_OVERLAP)) continue;
        for (const exponential of numbers.kind === "coefficients" && start >= 0 ? [false, true] : [false]) {
          if (!mayMatch(asked, numbers, place, count, exponential)) continue;
          const value = (k) => times(read(terms[place(k)]), [exponential ? factorials[start + place(k)] : 1n, 1n]);
          const scale = scaleOf(asked.terms.slice(0, count), value);
          const moved = skipping ? shift : first - nonzero[0];
          if (scale) yield described(asked, numbers, exponential, skipping, moved, start + first, scale);
        }
      }
    }
  }

  function mayMatch(asked, numbers, place, count, exponential) {
    const gaps = [];
    for (let j = 0; j < 3 && asked.places[j] < count; j++) {
      const i = place(asked.places[j]);
      if (numbers.logs[i] === undefined) return false;
      gaps.push(asked.logs[j] - numbers.logs[i] - (exponential ? logFactorials[numbers.start + i] : 0));
    }
    const [a, b, c] = gaps;
    return gaps.length < 3 || Math.abs((c - a) * asked.places[1] - (b - a) * asked.places[2]) < 1e-7;
  }

  function scaleOf(asked, value) {
    const ratios = [];
    for (const [n, term] of asked.entries()) {
      const known = value(n);
      if (!term[0] !== !known[0]) return null;
      if (known[0]) ratios.push([n, over(term, known)]);
    }
    let [gap, r] = [ratios.length > 1 ? Infinity : 1, ONE];
    for (let i = 1; i < ratios.length; i++) {
      const step = ratios[i][0] - ratios[i - 1][0];
      if (step < gap) [gap, r] = [step, over(ratios[i][1], ratios[i - 1][1])];
    }
    const c = ratios[0][1];
    const fits = ([k, ratio]) =>
      equal(ratio, times(c, r.map((part) => part ** BigInt(Math.floor(k / gap))))) && !(k % gap && !equal(r, ONE));
    const liberties = !equal(size(c), ONE) + !equal(size(r), ONE);
    return ratios.every(fits) && (!liberties || ratios.length >= 3 + liberties) ? [c, r, gap] : null;
  }

  function described(asked, numbers, exponential, skipping, moved, index, [c, r, gap]) {
    const shift = skipping || numbers.kind !== "coefficients" ? 0 : index - asked.lead;
    const [stretched, grown] = [!equal(size(c), ONE), !equal(size(r), ONE)];
    const power = gap === 1 ? "n" : `(n/${gap})`;
    const base = r[1] === 1n ? show(size(r)) : `(${show(size(r))})`;
    const scaling = [!equal(c, ONE) && show(c), grown && `${base}**${power}`].filter(Boolean).join("*");
    const taken = [
      (shift || moved) && [1 + 2 * moved, `shifted by ${shift || moved}`],
      skipping && [1, "zeros skipped"],
      r[0] < 0n && [3, "alternating signs"],
      scaling && [3 * (c[0] < 0n) + 4 * stretched + 8 * grown, `scaled by ${scaling}`],
      asked.dropped && [6, "without the first term asked"],
      numbers.setting && [2, numbers.setting],
    ].filter(Boolean);
    const kind = exponential ? "exponential generating function" : KINDS[numbers.kind];
    const cost = taken.reduce((sum, [cost]) => sum + cost, 2 * (numbers.kind === "values"));
    return { cost, how: [kind, ...taken.map(([, text]) => text)].join(", ") };
  }

  const ranked = (rows) => rows.sort((a, b) => a.rank - b.rank).map(({ record: { id, title }, how }) => ({ id, title, how }));

  const isNamed = (record) => record.refs.some(([source]) => source === "OEIS");
  const [UNNAMED, SPECIAL_CASE, BY_CHANCE] = [4, 6, 10];
  function remoteness(record, numbers) {
    if (isNamed(record) && numbers === record.sequences[0]) return 0;
    return numbers.kind === "values" ? BY_CHANCE : numbers.setting ? SPECIAL_CASE : UNNAMED;
  }

  function byTerms(records, terms) {
    const asked = queries(terms);
    const rows = [];
    for (const record of records) {
      let best = null;
      for (const numbers of record.sequences) {
        prepare(numbers);
        for (const one of asked) {
          for (const match of matches(one, numbers)) {
            match.cost += remoteness(record, numbers);
            if (!best || match.cost < best.cost || (match.cost === best.cost && match.how < best.how)) best = match;
          }
        }
      }
      if (best) rows.push({ record, how: best.how, rank: best.cost });
    }
    return ranked(rows);
  }

  // Guesses, as in gfdoc/lookup/guess.py

  const [SPARE, MOST_USED] = [3, 40];
  const whole = (n) => [BigInt(n), 1n];
  const negated = ([a, b]) => [-a, b];
  const total = (values) => values.reduce(plus, ZERO);
  const range = (from, to) => Array.from({ length: Math.max(0, to - from) }, (_, i) => from + i);
  const isAny = (values) => values.some((c) => c[0]);
  const raised = ([a, b], k) => [a ** BigInt(k), b ** BigInt(k)];
  const power = (name, k) => (k === 0 ? "" : k === 1 ? name : `${name}**${k}`);

  const convolved = (factor, terms, n) => factor.slice(0, n + 1).reduce((sum, c, i) => plus(sum, times(c, terms[n - i])), ZERO);

  function recurrence(terms) {
    let [current, previous, length, gap, lastMiss] = [[ONE], [ONE], 0, 1, ONE];
    for (let n = 0; n < terms.length; n++, gap++) {
      const miss = convolved(current, terms, n);
      if (!miss[0]) continue;
      const mended = [...current];
      while (mended.length < previous.length + gap) mended.push(ZERO);
      previous.forEach(([a, b], i) => (mended[i + gap] = plus(mended[i + gap], times(over(miss, lastMiss), [-a, b]))));
      if (2 * length <= n) [previous, length, gap, lastMiss] = [current, n + 1 - length, 0, miss];
      current = mended;
    }
    return [current, length];
  }

  function sum(coefficients, things) {
    let text = "";
    coefficients.forEach((c, k) => {
      if (!c[0]) return;
      const parts = [(!equal(size(c), ONE) || !things[k]) && show(size(c)), things[k]];
      text += (text ? (c[0] < 0n ? " - " : " + ") : c[0] < 0n ? "-" : "") + parts.filter(Boolean).join("*");
    });
    return text || "0";
  }

  function polynomial(coefficients, name = "z") {
    const text = sum(coefficients, coefficients.map((_, k) => power(name, k)));
    return text.includes(" ") ? `(${text})` : text;
  }

  function rationalGuess(terms) {
    const [bottom, length] = recurrence(terms.slice(0, 24));
    if (!length || terms.length < 2 * length + 3) return null;
    const product = terms.map((_, n) => convolved(bottom, terms, n));
    if (product.slice(length).some((c) => c[0])) return null;
    return polynomial(product.slice(0, length)) + (bottom.slice(1).some((c) => c[0]) ? `/${polynomial(bottom)}` : "");
  }

  function defined(values) {
    const [bottom, length] = recurrence(values);
    if (!length || values.length <= 2 * length + SPARE) return null;
    const rule = sum(bottom.slice(1).map(negated), range(1, bottom.length).map((i) => `c[n - ${i}]`));
    return [...range(0, length).map((n) => `c[${n + 1}] := ${show(values[n])}`), `c[n] := ${rule}`].join(", ");
  }

  function logarithm(terms) {
    const found = [];
    for (const n of range(1, equal(terms[0], ONE) ? terms.length : 0)) {
      found.push(plus(times(whole(n), terms[n]), negated(total(found.map((c, k) => times(c, terms[n - 1 - k]))))));
    }
    return found;
  }

  function euler(terms) {
    const exponents = [];
    logarithm(terms).forEach((sum, i) => {
      const known = total(exponents.map((c, d) => ((i + 1) % (d + 1) ? ZERO : times(whole(d + 1), c))));
      exponents.push(over(plus(sum, negated(known)), whole(i + 1)));
    });
    const where = defined(exponents);
    return where && `Product(1/(1 - z**n)**c[n], (n, 1, oo)), where ${where}`;
  }

  function exponential(scaled) {
    const where = defined(logarithm(scaled).map((c, n) => times(c, [factorials[n], 1n])));
    return where && `exp(Sum(c[n]*z**n/factorial(n), (n, 1, oo))), where ${where}`;
  }

  const pairs = (first, second) => first.flatMap((a) => second.map((b) => [a, b]));
  const shapes = (least, most) => pairs(range(least, most + 1), range(1, 7)).sort(([a, b], [c, d]) => (a + 1) * (b + 1) - (c + 1) * (d + 1));

  // Nearly every system has no solution, which is quick to see modulo a prime.
  function hasFullRank(rows, prime = 67108859) {
    const rest = (n) => Number(n % BigInt(prime));
    const inverse = (n) => (n < 0 ? inverse(n + prime) : n < 2 ? n : (-Math.floor(prime / n) * inverse(prime % n)) % prime);
    const left = rows.map((row) => row.map(([a, b]) => (rest(a) * inverse(rest(b))) % prime));
    return rows[0].every((_, j) => {
      const place = left.findIndex((row) => row[j]);
      const [pivot] = place < 0 ? [] : left.splice(place, 1);
      if (pivot) left.forEach((row, i) => (left[i] = row.map((x, k) => (x * pivot[j] - pivot[k] * row[j]) % prime)));
      return pivot;
    });
  }

  function polynomials(rows, degree) {
    if (!rows.length || rows.filter(isAny).length < rows[0].length + SPARE || hasFullRank(rows)) return null;
    const [reduced, free] = [[], []];
    rows[0].forEach((_, j) => {
      const place = rows.findIndex((row) => row[j][0]);
      if (place < 0) return free.push(j);
      const pivot = rows[place].map((x) => over(x, rows[place][j]));
      const cleared = (row) => row.map((x, k) => plus(x, negated(times(row[j], pivot[k]))));
      reduced.splice(0, reduced.length, ...reduced.map(cleared), pivot);
      rows = rows.map(cleared);
    });
    if (free.length !== 1) return null;
    const vector = rows[0].map((_, j) => (j < free[0] ? negated(reduced[j][free[0]]) : j === free[0] ? ONE : ZERO));
    const scale = vector.reduce((found, x) => times(found, [times(found, x)[1], 1n]), ONE);
    return range(0, vector.length / (degree + 1)).map((i) => vector.slice(i * (degree + 1), (i + 1) * (degree + 1)).map((x) => times(x, scale)));
  }

  function combined(parts, name, things) {
    const texts = parts.flatMap((p, i) => (isAny(p) ? [[polynomial(p, name), things[i]].filter(Boolean).join("*").replace(things[i] ? /^1\*/ : /^/, "")] : []));
    return texts.join(" + ").replaceAll("+ -", "- ");
  }

  function recurrent(terms) {
    for (const [order, degree] of shapes(1, 5)) {
      const [slots, indices] = [pairs(range(0, order + 1), range(0, degree + 1)), range(order, terms.length)];
      const found = polynomials(indices.map((n) => slots.map(([i, k]) => times(terms[n - i], raised(whole(n), k)))), degree);
      if (!found || !indices.every((n) => total(found[0].map((c, k) => times(c, raised(whole(n), k))))[0])) continue;
      const signed = found[0].findLast((c) => c[0])[0] > 0n ? found : found.map((p) => p.map(negated));
      const rule = combined(signed.slice(1).map((p) => p.map(negated)), "n", range(1, order + 1).map((i) => `a[n - ${i}]`)) || "0";
      const lead = polynomial(signed[0], "n").replace(/[()]/g, "");
      const first = range(0, order).map((n) => `a[${n}] := ${show(terms[n])}`).join(", ");
      return `Sum(a[n]*z**n, (n, 0, oo)), where ${first}, a[n] := ${lead === "1" ? rule : `(${rule})/(${lead})`}`;
    }
  }

  function algebraic(terms) {
    const powers = [terms.map((_, n) => (n ? ZERO : ONE))];
    while (powers.length < 5) powers.push(terms.map((_, n) => convolved(powers.at(-1), terms, n)));
    for (const [order, degree] of shapes(2, 4)) {
      const slots = pairs(range(0, order + 1), range(0, degree + 1));
      const found = polynomials(terms.map((_, n) => slots.map(([i, k]) => (k <= n ? powers[i][n - k] : ZERO))), degree);
      const slope = found && total(found.map((p, i) => (i ? times(times(whole(i), p[0]), raised(terms[0], i - 1)) : ZERO)));
      if (!slope?.[0]) continue;
      const right = found.map((p, i) => p.map((c, k) => plus(i === 1 && k === 0 ? ONE : ZERO, negated(over(c, slope)))));
      return `A(z), where A(z) := ${combined(right, "z", found.map((_, i) => power("A(z)", i)))}, A(0) := ${show(terms[0])}`;
    }
  }

  function guessFrom(terms) {
    const used = terms.slice(0, MOST_USED);
    const scaled = used.map((term, n) => over(term, [factorials[n], 1n]));
    const marked = (guess) => guess && `${guess} (exponential)`;
    const rational = rationalGuess(terms) ?? marked(rationalGuess(scaled));
    if (rational || !isAny(used)) return rational;
    return algebraic(used) ?? recurrent(used) ?? euler(used) ?? marked(algebraic(scaled)) ?? marked(exponential(scaled));
  }

  // By reference number, and by words

  function byNumber(records, text) {
    const found = /^\s*(a&s|as|dlmf|oeis)?[\s:]*(a\d{1,6}|\d+(?:\.\d+){1,2}(?:_\d+)?)\s*$/.exec(text.toLowerCase());
    if (!found) return null;
    const wanted = found[2][0] === "a" ? `A${found[2].slice(1).padStart(6, "0")}` : found[2];
    const book = { as: "A&S", "a&s": "A&S", dlmf: "DLMF", oeis: "OEIS" }[found[1]];
    return records.flatMap(({ id, title, refs }) => {
      const cited = refs.filter(([source, number]) => `${number}.`.startsWith(`${wanted}.`) && source === (book ?? source));
      return cited.length ? [{ id, title, how: cited.map((ref) => ref.join(" ")).join(", ") }] : [];
    });
  }

  const wordsOf = (text) => text.normalize("NFKD").replace(/[\u0300-\u036f]/g, "").toLowerCase().match(/[a-z0-9]+/g) ?? [];
  const folded = (text) => text.replace(/(?<=[aou])e|(?<=i)[sz](?=[ea])/g, "");

  function slips(a, b) {
    const rows = [range(0, b.length + 1)];
    [...a].forEach((x, i) => {
      const row = (rows[i + 1] = [i + 1]);
      [...b].forEach((y, j) => {
        const swapped = i && j && x === b[j - 1] && y === a[i - 1] ? rows[i - 1][j - 1] + 1 : Infinity;
        row.push(Math.min(rows[i][j + 1] + 1, row[j] + 1, rows[i][j] + (x !== y), swapped));
      });
    });
    return rows.at(-1).at(-1);
  }

  function meant(word, known) {
    if (known.includes(` ${word}`) || word.length < 4) return [` ${word}`];
    const near = [...new Set(known.trim().split(" "))].filter((other) => Math.abs(other.length - word.length) < 3);
    const distances = near.map((other) => slips(word, other));
    const least = Math.min(...distances, 1 + (word.length > 7));
    return near.filter((_, i) => distances[i] === least).map((other) => ` ${other}`);
  }

  function byWords(records, text) {
    for (const record of records) record.folded ??= [folded(record.heading), folded(record.text), wordsOf(record.title)];
    const known = records.map((record) => record.folded[0] + record.folded[1]).join("");
    const asked = wordsOf(text).map((word) => meant(folded(word), known));
    const rows = records.flatMap((record) => {
      const [heading, rest, title] = record.folded;
      const missing = asked.filter((spellings) => !spellings.some((word) => heading.includes(word)));
      if (!asked.length || !missing.every((spellings) => spellings.some((word) => rest.includes(word)))) return [];
      const rank = 4000 * missing.length + 2000 * (`${title}` !== `${wordsOf(text)}`) + 1000 * !isNamed(record) + title.length;
      return [{ record, how: missing.length ? "in its text" : "in its title", rank }];
    });
    return ranked(rows);
  }

  function find(records, text) {
    const terms = parseTerms(text);
    const hits = terms ? byTerms(records, terms) : (byNumber(records, text) ?? byWords(records, text));
    return { hits, guess: terms && !hits.length ? guessFrom(terms) : null };
  }

  return { find, prepare };
})();
