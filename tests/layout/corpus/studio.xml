<?xml version="1.0" encoding="UTF-8"?>
<SPEAKER_SETUP SPAT_MODE="Cube">
  <SPEAKER_1 STATE="normal" GAIN="-1.5" DIRECT_OUT_ONLY="0"><POSITION X="-0.5" Y="0.9" Z="0.1"/></SPEAKER_1>
  <SPEAKER_GROUP CARTESIAN_POSITION="(0.5, 0.5, 0)" YAW="30">
    <SPEAKER SPEAKER_PATCH_ID="2" IO_STATE="solo" CARTESIAN_POSITION="(0.1, 0.2, 0.3)"/>
  </SPEAKER_GROUP>
  <Speaker OutputPatch="3" Azimuth="170" Zenith="10" Radius="1" DirectOut="1"/>
</SPEAKER_SETUP>
