-- Make a session with the plugin on a track, and load a preset. An empty URI inserts none.
-- usage: ardour7-lua create.lua FOLDER URI_OR_VST3_NAME INPUTS OUTPUTS PRESET_LABEL
local folder, uri, n_inputs, n_outputs = arg[1], arg[2], tonumber(arg[3]), tonumber(arg[4])
local AUDIO = ARDOUR.DataType("audio")
local STATUS = 0 -- The first control port

local function wait_until(condition)
  for _ = 1, 1200 do
    if condition() then return end
    sleep(0.05)
  end
  error("gave up waiting")
end

local function insert_plugin(track)
  local api = uri:match("^urn:") and ARDOUR.PluginType.LV2 or ARDOUR.PluginType.VST3
  local processor = ARDOUR.LuaAPI.new_plugin(Session, uri, api, "")
  local insert = processor:to_insert()
  assert(track:add_processor_by_index(processor, 0, nil, true) == 0)
  -- What a user does under Pin Connections, Manual Config.
  assert(track:customize_plugin_insert(processor, 1, ARDOUR.ChanCount(AUDIO, n_outputs),
    insert:natural_input_streams()))
  local pins = ARDOUR.ChanMapping()
  for channel = 0, n_outputs - 1 do pins:set(AUDIO, channel, channel) end
  insert:set_output_map(0, pins)

  local plugin = insert:plugin(0)
  assert(plugin:load_preset(plugin:preset_by_label(arg[5])))
  local n_ready = 0
  wait_until(function()
    local is_ready = ARDOUR.LuaAPI.get_processor_param(processor, STATUS) == 0
    n_ready = is_ready and n_ready + 1 or 0
    return n_ready > 4
  end)
end

local function build()
  local master = Session:master_out()
  while master:n_inputs():n_audio() < n_outputs do master:input():add_port("", nil, AUDIO) end
  while master:n_outputs():n_audio() < n_outputs do master:output():add_port("", nil, AUDIO) end
  local track = Session:new_audio_track(n_inputs, n_outputs, nil, 1, "source",
    ARDOUR.PresentationInfo.max_order, ARDOUR.TrackMode.Normal, false):front()
  track:set_strict_io(true)

  if uri ~= "" then insert_plugin(track) end

  for channel = 0, n_outputs - 1 do
    track:output():audio(channel):connect(master:input():audio(channel):name())
  end
  track:panner_shell():set_bypassed(true)
  master:panner_shell():set_bypassed(true)
end

-- Ardour would connect the track on a thread of its own, at a time of its own.
ARDOUR.config():set_output_auto_connect(ARDOUR.AutoConnectOption.ManualConnect)
AudioEngine:set_backend("None (Dummy)", "", "")
create_session(folder, "s", 48000)
build()
assert(Session:save_state("", false, false, false, false, false) == 0)
print("saved")
collectgarbage()
close_session()
