-- Reopen the session, put its region on the track, and save it again.
-- usage: ardour7-lua place.lua FOLDER
local function place()
  local playlist = Session:route_by_name("source"):to_track():playlist()
  for _, region in ARDOUR.RegionFactory.regions():iter() do
    if region:name() == "clip" and playlist:n_regions() == 0 then
      local copy = ARDOUR.RegionFactory.clone_region(region, true, false)
      playlist:add_region(copy, Temporal.timepos_t(0), 1, false)
      copy:to_audioregion():set_fade_in_active(false)
      copy:to_audioregion():set_fade_out_active(false)
    end
  end
  assert(playlist:n_regions() == 1)
end

AudioEngine:set_backend("None (Dummy)", "", "")
load_session(arg[1], "s")
place()
assert(Session:save_state("", false, false, false, false, false) == 0)
print("saved")
collectgarbage()
close_session()
