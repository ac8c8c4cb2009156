// The graph's operators, and the loop that works it out. The formulas themselves are in the data.

const discounted = (rate, amounts) => amounts.reduceRight((value, amount) => (value + amount) * (1 / (1 + rate)), 0);

// NaN unless exactly one rate makes the amounts worth the outlay.
function onlyRateOfReturn({ tried, step, halvings }, [outlay, yearsEarlier, ...amounts]) {
  const isWorthwhile = (rate) => discounted(rate, amounts) > outlay * (1 + rate) ** yearsEarlier;
  const results = tried.map(isWorthwhile);
  const lows = tried.slice(0, -1).filter((_, place) => results[place] !== results[place + 1]);
  if (lows.length !== 1) return NaN;
  let [low] = lows;
  let gap = (1 + low) * (step - 1);
  const atLow = isWorthwhile(low);
  for (let halving = 0; halving < halvings; halving++) {
    gap /= 2;
    if (isWorthwhile(low + gap) === atLow) low += gap;
  }
  return low;
}

function operatorsOf({ negligible, tieNudge, rates }) {
  const least = (numbers) => numbers.reduce((a, b) => Math.min(a, b));
  return {
    SAME: ([number]) => number,
    // Carries what each addition loses, so that a long sum does not drift off a tie in rounding.
    SUM(numbers) {
      let sum = 0;
      let lost = 0;
      for (const number of numbers) {
        const next = sum + number;
        lost += Math.abs(sum) >= Math.abs(number) ? sum - next + number : number - next + sum;
        sum = next;
      }
      return sum + lost;
    },
    SUBTRACT: ([a, b]) => a - b,
    NEGATE: ([number]) => -number,
    MULTIPLY: ([a, b]) => a * b,
    DIVIDE: ([a, b]) => a / b,
    POWER: ([a, b]) => a ** b,
    LEAST: least,
    GREATEST: (numbers) => numbers.reduce((a, b) => Math.max(a, b)),
    ROUND([number, step]) {
      const steps = Math.sign(number) * Math.floor(Math.abs(number / step) * tieNudge + 0.5);
      return step >= 1 ? steps * step : steps / (1 / step);
    },
    IF_ZERO: ([test, zero, otherwise]) => (Math.abs(test) < negligible ? zero : otherwise),
    AT_LEAST: ([number, limit]) => Number(number >= limit - negligible),
    POSITION_OF_LEAST: (numbers) => numbers.indexOf(least(numbers)) + 1,
    CHOOSE: (numbers) => (numbers[0] >= 1 ? numbers[numbers[0]] : NaN),
    PRESENT_VALUE: ([rate, ...amounts]) => discounted(rate, amounts),
    RATE_OF_RETURN: (numbers) => onlyRateOfReturn(rates, numbers),
  };
}

// Every node's value, with some inputs changed. Each step comes after its operands.
function evaluate(graph, changes) {
  const operators = operatorsOf(graph);
  const values = Float64Array.from(graph.values);
  for (const [node, number] of changes) values[node] = number;
  graph.steps.forEach(([operator, ...operands], node) => {
    if (operands.length) values[node] = operators[operator](operands.map((operand) => values[operand]));
  });
  return values;
}
