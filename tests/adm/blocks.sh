#!/usr/bin/env bash
# What the blocks and channels of an ADM file say is heard: order, lock, size, LFE and head lock.
# shellcheck source=tests/adm/common.sh
source "$(dirname "$0")/common.sh"

# Blocks play by their times, in whatever order they are written. Track 2 sounds in frame 2.
block() {
  echo "<audioBlockFormat rtime='00:00:00.$1S48000' duration='00:00:00.1S48000'>$(polar "$2")
    <jumpPosition>1</jumpPosition></audioBlockFormat>"
}
for i in 1 2 3; do
  echo "<audioChannelFormat audioChannelFormatID='AC_0003100$i'>
    $(block 2 0)$(block 0 30)$(block 1 -30)</audioChannelFormat>"
done | master AC_0003100{1..3}_00
gives "1:1=1 2:2=1 3:3=1" --to 5.1 master.wav

# A lock snaps to the nearest speaker, unless that is beyond its reach.
{
  channel 00031001 "$(polar 20)<channelLock>1</channelLock>"
  channel 00031002 "$(polar -20)<channelLock maxDistance='0.3'>1</channelLock>"
  channel 00031003 "$(polar 15)<channelLock maxDistance='0.1'>1</channelLock>"
  channel 00031004 "$(polar 15)<channelLock>0</channelLock>"
} | master AC_0003100{1..4}_00
gives "1:1=1 2:2=1 3:1=0.71 3:3=0.71 4:1=0.71 4:3=0.71" --to 5.1 master.wav

# Width spreads to both sides and height upwards, at the power of a point.
{
  channel 00031001 "$(polar 0)<width>90</width>"
  channel 00031002 "$(polar 0)<height>90</height>"
} | master AC_0003100{1,2}_00
usat render --to 7.1.4 master.wav out.wav
channels out.wav | holds 'transpose | map(map(. * 4)) | all(map(. * .) | add - 1 | fabs < 0.1) and
  (.[0] | .[0] > 0.4 and (.[0] - .[1] | fabs) < 0.01 and .[8] < 0.15) and (.[1] | .[8] > 0.25)'

# A low-pass frequency makes a channel the LFE, whatever its label and position.
{
  channel 00011001 "<speakerLabel>M+030</speakerLabel>"
  channel 00011002 "<speakerLabel>Boom</speakerLabel>$(polar -30)" |
    sed "s|</audioChannelFormat>|<frequency typeDefinition='lowPass'>120</frequency>&|"
} | master AT_0001100{1,2}_01
gives "1:1=1 2:4=1" --to 5.1 master.wav

# A head-locked bed stays put while another is rotated.
{ object 1001 "" 1 && object 1002 "<headLocked>1</headLocked>" 2; } | master AT_00010003_01{,}
gives "1:2=1 2:3=1" --to 5.1 --set yaw=-30 master.wav

# One ear alone stays on its side.
master AT_00050002_01 </dev/null
gives "1:2=1" --to stereo master.wav

# What cannot be played is named.
channel 00021001 "" | master AC_00021001_00 AT_00010003_01
gives "2:3=1" --to 5.1 master.wav
has "$(<notes)" "not rendered: 1 channel of the type Matrix"
channel 00021001 "" | master AC_00021001_00
refuses "no bed or object to play" usat render --to 5.1 master.wav x.wav
channel 00011001 "<speakerLabel>Boom</speakerLabel>" | master AT_00011001_01 AT_00010003_01
refuses "give --from" usat render --to 5.1 master.wav x.wav
usat render --from stereo --to 5.1 master.wav x.wav
