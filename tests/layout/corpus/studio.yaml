speakers:
- channel: 0
  names: M+030
  position: &left
    az: 30.5
    el: 2.5
    r: 2.1
- {channel: 1, names: [M-030, M-SC], position: {<<: *left, az: -30.5}}
- channel: 2
  names: LFE1
  gain_linear: 0.5
- channel: 3
  names: U+180
