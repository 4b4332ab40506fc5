// One line a kind of page: the command that makes it, and the page's file if that is not report.html.
// A command runs in a folder with the files of harness.js, and its page must show the awkward name in them.

/** @type {Record<string, {command: string, page?: string}>} */
export const kinds = {
  'run': {command: 'run awkward.json --reps 40'},
  'run with no record': {command: 'run unrecorded.json --reps 40'},
  'run of the campaign': {command: 'run bay-1942-44 --set description=</script><b>x --reps 40'},
  'run of an outside model': {command: 'run --model model.json --reps 20'},
  'calibrate an outside model': {
    command: 'calibrate --model model.json --observed steps.csv --free level=1:9 --budget 1000 --reps 20 --cross-validate',
  },
  'validate': {command: 'validate --observed record.csv --simulated runs.csv --methods all --tolerance 10%'},
  'validate events': {command: 'validate --observed-events places.csv --simulated-events events.csv --event </script><b>x'},
  'turing': {command: 'validate --observed record.csv --simulated runs.csv --methods turing', page: 'turing.html'},
  'replay': {command: 'replay awkward.json', page: 'replay.html'},
  'replay of the campaign': {command: 'replay bay-1942-44 --set name=</script><b>x', page: 'replay.html'},
  'compare': {command: 'compare awkward.json --vary uboats.surfacing=day,night --vary squadrons.patrol.night_share=0,1 --reps 20'},
  'sweep': {command: 'sweep awkward.json --vary squadrons.patrol.aircraft=4:12 squadrons.patrol.night_share=0:1 --reps 10'},
  'optimize': {command: 'optimize awkward.json --budget 2000'},
  'optimize for the worst case': {command: 'optimize awkward.json --worst-case --budget 1000 --against uboats.surfacing=day,night'},
  'optimize an outside model': {command: 'optimize --model model.json --vary level=1:9 --budget 200'},
  'calibrate': {command: 'calibrate awkward.json --budget 1000 --reps 20 --cross-validate --check-recovery 10'},
};
