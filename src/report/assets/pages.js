// The two pages: that of one model, and that of a study, with a tab a subject.

/** A task that only waits on a failed one has no cause of its own, and is merely counted. */
function failureTable(study, tasks) {
  const own = tasks.filter(({state}) => state !== 'blocked');
  const rows = own.map(({instance, stage, setting, state, cause}) => {
    const {name, settings} = study.instances[instance];
    return [name, stage, settings[setting].label, state, cause];
  });
  return [
    dataTable(['instance', 'stage', 'setting', 'state', 'cause'], rows),
    own.length < tasks.length &&
        remark(`This blocks ${counted(tasks.length - own.length, 'more task')}.`),
  ];
}

const isSampled = ({instances, totals}) => instances.length < totals.instances;

function storedTable({name, header, rows, numeric, rowCount}) {
  const part = rows.length < rowCount ?
      `These are the first ${rows.length.toLocaleString('en')} of ${
          counted(rowCount, 'row')}. All are` :
      'Also';
  return [
    dataTable(header, rows, {numeric}), remark(`${part} in tables/${name}, as .csv, .md and .tex.`)
  ];
}

function failuresSection(study, undone) {
  const {tasks, tasksDone} = study.totals;
  if (tasksDone === tasks) return remark('None: every task is done.');
  if (!isSampled(study)) return failureTable(study, undone);
  const failures = study.tables.find(({name}) => name === 'failures');
  return [
    failures && storedTable(failures), remark(`Not done: ${counted(tasks - tasksDone, 'task')}.`)
  ];
}

function overviewTab(study) {
  const {totals} = study;
  const undone = taskRecords(study).filter(({state}) => state !== 'done');
  const unfinished = new Set(undone.map(({instance}) => instance));
  const frontSize = ({front}) => front?.status === 'complete' ? front.size : null;
  const rows = study.instances.map((instance, i) => {
    const [{representation, measures}] = instance.settings;
    return [
      instance.name, instance.origin, instance.problemClass, instance.objectives.length || null,
      frontSize(instance), representation?.points.length, measures?.weightedGap.toFixed(4),
      unfinished.has(i) ? 'incomplete' : 'complete'
    ];
  });
  const header = [
    'instance', 'origin', 'class', 'objectives', 'front', 'representatives', 'weighted gap', 'state'
  ];
  return [
    factList([
      ['status', study.status],
      ['instances', totals.instances],
      ['settings', totals.settings],
      ['points on all fronts', totals.frontPoints.toLocaleString('en')],
      ['tasks done', `${totals.tasksDone} of ${totals.tasks}`],
    ]),
    heading('Failures'),
    failuresSection(study, undone),
    heading('Instances'),
    remark('Under the first setting. Choose a row to see its figures.'),
    dataTable(header, rows, {
      numeric: header.map((_, column) => column >= 3 && column <= 6),
      onPick: (index) => location.hash = `instance/${index}`,
    }),
  ];
}

function tablesTab({tables}) {
  if (tables.length === 0) return remark('The study has no tables yet.');
  return pickedContent('Table', tables.map(({title}) => title), (index) => {
    const table = tables[index];
    return [heading(table.title), element('p', {}, table.caption), storedTable(table)];
  });
}

function instanceTab(study, chosen) {
  let settingIndex = 0;
  const render = (index) => {
    history.replaceState(null, '', `#instance/${index}`);
    const instance = study.instances[index];
    const undone = taskRecords(study).filter((t) => t.instance === index && t.state !== 'done');
    const renderSetting = (k) => {
      settingIndex = k;
      const setting = instance.settings[k];
      return [representationSection(instance, setting), instanceFigures(instance, setting)];
    };
    return [
      remark(`${instance.name} (${instance.origin}): ${instance.source}`),
      undone.length > 0 && failureTable(study, undone),
      pickedContent(
          'Setting', instance.settings.map(({label}) => label), renderSetting,
          Math.min(settingIndex, instance.settings.length - 1)),
    ];
  };
  const names = study.instances.map(({name}) => name);
  return pickedContent('Instance', names, render, chosen in names ? Number(chosen) : 0);
}

function scalingTab(study) {
  const counts = distinct(study.instances.map(({objectives}) => objectives.length)).filter(Boolean);
  return [
    remark(
        'A faint dot is an instance, and a line joins the means.' +
        (counts.length === 1 ? ` Every instance of this study has ${counts[0]} objectives.` : '')),
    pickedContent(
        'Setting', study.instances[0].settings.map(({label}) => label),
        (index) => scalingFigures(study, index)),
  ];
}

function timelineTab(study) {
  if (study.runs.length === 0) return remark('No run is recorded.');
  const names = study.runs.map(({run, ranks}) => `${run}, on ${counted(ranks, 'rank')}`);
  return pickedContent('Run', names, (index) => timelineFigure(study, study.runs[index]));
}

function provenanceTab(study) {
  const moment = (seconds) => new Date(1000 * seconds).toISOString().slice(0, 19).replace('T', ' ');
  return [
    heading('Runs'),
    dataTable(
        ['run', 'start (UTC)', 'ranks', 'host', 'job', 'version', 'commit', 'libraries'],
        study.runs.map(
            ({run, start, ranks, host, jobId, version, commit, libraries}) =>
                [run, moment(start), ranks, host, jobId, version, commit, libraries])),
    heading('Config'),
    remark(study.configFile),
    element('pre', {}, study.config),
    heading('Inputs'),
    dataTable(
        ['instance', 'source', 'checksum'],
        study.instances.map(({name, source, checksum}) => [name, source, checksum])),
  ];
}

/** The address names the tab, so that links and the back button work. */
function studyPage(study) {
  const tabs = new Map([
    ['Overview', overviewTab],
    ['Tables', tablesTab],
    ['Instance', instanceTab],
    ['Methods', methodFigures],
    ['Scaling', scalingTab],
    ['Timeline', timelineTab],
    ['Provenance', provenanceTab],
  ]);
  if (study.instances.length === 0) ['Instance', 'Scaling'].forEach((name) => tabs.delete(name));
  const links = element('nav', {});
  const content = element('main', {});
  const show = () => {
    const [wanted, argument] = location.hash.slice(1).split('/');
    const names = [...tabs.keys()];
    const current = names.find((name) => name.toLowerCase() === wanted) ?? names[0];
    fill(links, names.map((name) => {
      const marks = name === current ? {'aria-current': 'page'} : {};
      return element('a', {href: `#${name.toLowerCase()}`, ...marks}, name);
    }));
    fill(content, tabs.get(current)(study, argument));
  };
  window.addEventListener('hashchange', show);
  show();
  return [
    study.status !== 'complete' &&
        warning('The study is incomplete. The overview lists what is missing.'),
    isSampled(study) &&
        warning(
            `The figures and lists of instances show a sample: ${study.instances.length} of ` +
            `${counted(study.totals.instances, 'instance')}. The totals and tables are of all.`),
    ...study.warnings.map(text => warning(`${text}.`)),
    links,
    content,
  ];
}

function showPage(data) {
  const content = data.kind === 'study' ?
      studyPage(data) :
      element(
          'main', {},
          representationSection(data.instance, data.instance.settings[0], data.decision));
  document.body.append(
      element('div', {}, element('h1', {}, data.title), missingFiguresWarning(), content));
}
