// The worst value that the reader accepts in each objective, and the command that looks closer.

/** A word of a POSIX shell. Within single quotes, only a single quote is special. */
const shellWord = (text) =>
    /^[\w@%+=:,./-]+$/.test(text) ? text : `'${text.replaceAll('\'', `'\\''`)}'`;

function shellCommand({model, options}, bounds) {
  // A value that starts with a dash would be taken for an option.
  const option = (name, value) =>
      `--${name.replaceAll('_', '-')}${value.startsWith('-') ? '=' : ' '}${shellWord(value)}`;
  return [
    'frontrep represent',
    ...model.map(shellWord),
    ...Object.entries(options).map(([name, value]) => option(name, String(value))),
    ...bounds.map((bound) => option('bound', bound)),
    '--report closer.html',
  ].join(' ');
}

/** JSON's texts, numbers and lists are Python's too. */
function pythonCall({options}, bounds) {
  const keywords = {...options, ...bounds.length > 0 && {bound: bounds}, report: 'closer.html'};
  const given = Object.entries(keywords).map(([name, value]) => `${name}=${JSON.stringify(value)}`);
  return `frontrep.represent(model, ${given.join(', ')})`;
}

/** Round ends and steps for a slider over these values. */
function sliderRange(values) {
  const [least, most] = [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b)));
  const fine = 10 ** Math.floor(Math.log10((most - least) / 100 || 1));
  const step = values.every(Number.isInteger) ? Math.max(1, fine) : fine;
  const multiple = (count) => Number((count * step).toPrecision(15));
  return {min: multiple(Math.floor(least / step)), max: multiple(Math.ceil(most / step)), step};
}

class Ranges {
  /** `points` are all that the page draws. `onChange` is called after each change. */
  constructor(objectives, points, decision, onChange) {
    Object.assign(this, {objectives, points, decision, onChange});
    /** By objective: the reader's limit, or null. */
    this.limits = objectives.map(() => null);
    this.resets = [];
    this.command = element('code', {});
    this.count = element('p', {class: 'remark', 'aria-live': 'polite'});
  }

  admits(point) {
    return this.limits.every(
        (limit, i) => limit === null ||
            (this.objectives[i].sense === 'min' ? point[i] <= limit : point[i] >= limit));
  }

  render() {
    const copy = () => {
      getSelection().selectAllChildren(this.command);
      document.execCommand('copy');
    };
    const reset = () => {
      this.resets.forEach((each) => each());
      this.changed();
    };
    const controls = this.objectives.map((_, i) => this.control(i));
    this.describe();
    return element(
        'section', {class: 'ranges'}, heading('Rule out what you cannot accept'),
        element('div', {class: 'limits'}, controls), this.count,
        element('pre', {class: 'command', tabindex: 0}, this.command),
        element(
            'div', {class: 'controls'}, element('button', {click: copy}, 'Copy the command'),
            element('button', {click: reset}, 'Clear the limits')));
  }

  control(i) {
    const {name, sense} = this.objectives[i];
    const range = sliderRange(this.points.map((point) => point[i]));
    const loosest = sense === 'min' ? range.max : range.min;
    const label = `${name} ${sense === 'min' ? 'at most' : 'at least'}`;
    const set = (source, other) => () => {
      const value = source.valueAsNumber;
      const isOpen = !Number.isFinite(value) || (source === slider && value === loosest);
      this.limits[i] = isOpen ? null : value;
      other.value = !isOpen ? value : other === slider ? loosest : '';
      this.changed();
    };
    const slider = element('input', {type: 'range', ...range, value: loosest, 'aria-label': label});
    const placeholder = new Map(this.decision.bounds).get(name) ?? 'any';
    const field = element('input', {type: 'number', step: 'any', placeholder});
    slider.addEventListener('input', set(slider, field));
    field.addEventListener('input', set(field, slider));
    this.resets.push(() => [this.limits[i], slider.value, field.value] = [null, loosest, '']);
    return element('div', {}, element('label', {}, element('span', {}, label), field), slider);
  }

  /** The reader's limits, and the run's own bounds on the other objectives. */
  bounds() {
    const given = new Map(this.decision.bounds);
    return this.objectives.flatMap(({name, sense}, i) => {
      const limit = this.limits[i] ?? given.get(name);
      return limit === undefined ? [] : [`${name}${sense === 'min' ? '<=' : '>='}${limit}`];
    });
  }

  describe() {
    const write = this.decision.model.length > 0 ? shellCommand : pythonCall;
    fill(this.command, write(this.decision, this.bounds()));
    const left = this.points.filter((point) => this.admits(point)).length;
    fill(
        this.count,
        `Within these limits: ${left.toLocaleString('en')} of ` +
            `${counted(this.points.length, 'point')} on this page. To look closer at that part:`);
  }

  changed() {
    this.describe();
    this.onChange();
  }
}
