#!/usr/bin/env bash
# ADM files through the command.
# shellcheck source=tests/adm/common.sh
source "$(dirname "$0")/common.sh"
files=$root/tests/adm/files

room
level=0.5
gives "1:6=1 2:5=1" --to 5.1 "$files/objects-ear.wav"
gives "1:1=1 2:2=1 3:5=1" --to 5.1 "$files/bed-and-object-ear.wav"
gives "1:1=1 2:2=1" --to 7.1.4 "$files/two-programmes.wav"
has "$(<notes)" 'programme 1 "en" plays; --programme chooses another: 2 "de"'
for programme in 2 DE APR_1002; do
  gives "3:1=1 4:2=1" --to 7.1.4 --programme $programme "$files/two-programmes.wav"
done
refuses 'give one of 1 "en", 2 "de"' usat render --to 5.1 --programme 3 "$files/two-programmes.wav" x.wav
usat render --to ambix1 "$files/n3d-on-pack.wav" out.wav
channels out.wav | holds 'map(.[0] * 100 | round) == [50, 0, 0, 50]'
usat render --to stereo "$files/block-gain.wav" out.wav
channels out.wav | holds '.[0][0] * 1000 | round == 50'
gives "1:1=1 2:2=1 3:3=1 4:4=1 5:5=1 6:6=1" --to 5.1 "$files/bs2094-2-cartesian.wav"
usat render --to 7.1.4:itu "$files/bs2094-2-back150.wav" out.wav 2>/dev/null
channels out.wav | holds '.[6][6] > 0.45 and .[7][7] > 0.45'
level=0.25

# What a file holds.
usat layout "$files/two-programmes.wav" 2>/dev/null |
  holds '.programmes[1] == {number: 2, name: "de", beds: ["stereo"], objects: 0}'
refuses 'holds programme 1 "t" with 2 objects' usat render "$files/objects-ear.wav" x.wav

# As Dolby's tools write it: a stream names pack and channel, and the bed has labels of its own.
{
  channel 00011001 "<speakerLabel>RC_Lrs</speakerLabel>$(cartesian -1 -1)"
  channel 00011002 "<speakerLabel>RC_LFE</speakerLabel>$(cartesian -1 1)"
  channel 00011003 "<speakerLabel>RC_C</speakerLabel>"
  channel 0003100a "$(cartesian 1 -1)<diffuse>1</diffuse>
    <zoneExclusion><zone minX='-1'>ZM1</zone></zoneExclusion>
    <jumpPosition interpolationLength='0.005208'>1</jumpPosition>" \
    "rtime='00:00:00.00000' duration='00:00:00.4S48000'"
  echo "<audioStreamFormat audioStreamFormatID='AS_00031001'>$(ref ChannelFormat AC_0003100A)
    $(ref PackFormat AP_00031001)$(ref TrackFormat AT_00031001_01)</audioStreamFormat>
    <audioTrackFormat audioTrackFormatID='AT_00031001_01'/>"
  object 1001 "" 1 2 3
  object 1002 "" 4
} >dolby.xml
chunk dbmd room.csv >extra
master AT_0001100{1,2,3}_01 AT_00031001_01 <dolby.xml
: >extra
gives "1:7=1 2:4=1 3:3=1 4:8=1" --to 7.1.4:itu master.wav
same "$(<notes)" "usat: note: not rendered: diffuseness (1 object), excluded zones (1 object), \
Dolby's trims and binaural settings (the dbmd chunk)"
gives "1:8=1 2:4=1 3:3=1 4:7=1" --to 7.1.4:itu --set mirror_left_right=on master.wav
gives "1:1=1 2:2=1 3:3=1 4:4=1" --from quad:itu --to quad:itu master.wav
has "$(<notes)" "the ADM of master.wav is ignored"
refuses "needs one format" usat render --to 5.1 --test-speaker 1 master.wav x.wav
refuses "a pipe hides" usat render --to 5.1 - x.wav < <(cat master.wav)

for i in 1=L 2=R 3=C 4=LFE 5=Lss 6=Rss 7=Lrs 8=Rrs 9=Lts a=Rts; do
  channel "0001100${i%=*}" "<speakerLabel>RC_${i#*=}</speakerLabel>$(cartesian 0 0)"
done | master AT_0001100{1,2,3,4,5,6,7,8,9,a}_01
usat layout master.wav | holds '.programmes[0].beds == ["7.1.2"]'

# Nested gains, complementary and muted objects, offsets, and a programme's alternative values.
{
  for i in 1 2 3 4; do channel 0003100$i "$(polar 0)"; done
  object 1001 "$(ref Object AO_1002)$(ref Object AO_1003)<gain>0.5</gain>"
  object 1002 "$(ref ComplementaryObject AO_1003)<gain gainUnit='dB'>-6.02</gain>" 1
  object 1003 "" 2
  object 1004 "<positionOffset coordinate='azimuth'>30</positionOffset><mute>1</mute>
    <alternativeValueSet alternativeValueSetID='AVS_1004_0001'><mute>0</mute></alternativeValueSet>" 3
  object 1005 "<headLocked>1</headLocked>" 4
  echo "<audioContent audioContentID='ACO_1001'>$(ref Object AO_1001)$(ref Object AO_1004)</audioContent>
    <audioContent audioContentID='ACO_1002'>$(ref Object AO_1003)$(ref Object AO_1005)</audioContent>
    <audioProgramme audioProgrammeID='APR_1001'>$(ref Content ACO_1001)</audioProgramme>
    <audioProgramme audioProgrammeID='APR_1002'>$(ref Content ACO_1001)
      <alternativeValueSetIDRef>AVS_1004_0001</alternativeValueSetIDRef></audioProgramme>
    <audioProgramme audioProgrammeID='APR_1003'>$(ref Content ACO_1002)</audioProgramme>"
} | master AC_0003100{1..4}_00
gives "1:3=0.25" --to 5.1 master.wav
gives "1:3=0.25 3:1=1" --to 5.1 --programme 2 master.wav
gives "2:2=1 4:3=1" --to 5.1 --programme 3 --set yaw=-30 master.wav

# Beds, Ambisonics and binaural tracks play at once, and a lone LFE is a bed too.
master AT_0001000{1,2,1,2}_01 AT_0004010{1..4}_01 </dev/null
usat render --to ambix1 master.wav out.wav
channels out.wav | holds 'transpose | map(map(. * 400 | round)) | .[0][1] > 30 and .[1][1] < -30 and
  .[:2] == .[2:4] and .[4:] == [[100, 0, 0, 0], [0, 58, 0, 0], [0, 0, 58, 0], [0, 0, 0, 58]]'
master AT_0005000{2,1}_01 AT_00010004_01 </dev/null
gives "1:2=1 2:1=1 3:4=1" --to 5.1 master.wav
for ears in "--to binaural" "--to 5.0 --set headphones=on"; do
  # shellcheck disable=SC2086 # They are several words
  usat render $ears --set yaw=90 master.wav out.wav 2>/dev/null
  channels out.wav | holds 'map(.[:2] | map(. * 400 | round)) == [[0, 100], [100, 0]]'
done
master AT_0001000{1,3,2,5,6,4}_01 </dev/null
gives "1:1=1 2:3=1 3:2=1 4:5=1 5:6=1 6:4=1" --from 5.1 --to 5.1 master.wav

# An object is the moving object of any other render, through the room stage and on headphones.
channel 00031001 "$(polar 65)" | master AC_00031001_00
sox -V1 plain.wav padded.wav pad 0 0.02
{ tail -c +9 padded.wav && chunk chna chna && chunk axml axml; } >body
chunk RIFF body >master.wav
{ sed '1s/$/,trim/; 2s/2$/1,-3/; 3,$s/$/,0/' room.csv && echo LFE,4,0,0,3,0; } >full.csv
# alike TOLERANCE OPTION...: the difference has at most that share of the energy.
alike() {
  usat render "${@:2}" master.wav out.wav 2>/dev/null
  usat render "${@:2}" --from object --set azimuth=65 padded.wav object.wav 2>/dev/null
  { channels out.wav && channels object.wav; } | jq -s 'map(flatten) | transpose |
    (map(.[0] - .[1] | . * .) | add) / (map(.[1] * .[1]) | add)' | holds ". < $1"
}
alike 1e-8 --to full.csv --set bass_management=on --set dual_band=on --set gain=-3
alike 1e-8 --to full.csv --set yaw=40 --set pitch=20 --set head_tracking=on
alike 1e-3 --to fuma2 --set roll=30
alike 0.2 --to 7.1.4 --set headphones=on --set yaw=40 --set head_tracking=on
usat render --to binaural master.wav out.wav
channels out.wav | holds 'map(map(. * .) | add) | .[0] > 4 * .[1] and .[1] > 0'

# Faults and limits.
faulty() {
  master AC_00031001_00
  refuses "$1" usat render --to 5.1 master.wav x.wav
}
faulty "AC_00031001, which the file does not define" </dev/null
channel 00031001 "" | faulty "block 1 of AC_00031001 has no position"
channel 00031001 "$(polar left)" | faulty 'axml line 3: position cannot be "left"'
channel 00031001 "$(polar 0)" "rtime='soon'" | faulty 'a time cannot be "soon"'
object 1001 "<gain gainUnit='%'>50</gain>" 1 | faulty 'gainUnit cannot be "%"'
{ object 1001 "" 1 && object 1001 "" 1; } | faulty "AO_1001 is defined twice"
object 1001 "$(ref Object AO_1002)" | faulty "AO_1002, which is not defined"
object 1001 "" 2 | faulty "gives ATU_00000002 no track"
{ object 1001 "$(ref Object AO_1002)" && object 1002 "$(ref Object AO_1001)"; } | faulty "make a loop"
echo "<audioPackFormat audioPackFormatID='AP_1'>$(ref PackFormat AP_1)</audioPackFormat>" |
  faulty "make a loop"
echo "<a>" | faulty "the XML is malformed"
awk 'BEGIN {for (i = 0; i < 5e6; ++i) printf "<a>"}' | faulty "nested more than 32 deep"
awk 'BEGIN {printf "<!--"; for (i = 0; i < 2e5; ++i) printf "0123456789"}' | faulty "longer than 1 MB"
seq -f "<audioProgramme audioProgrammeID='APR_%g'/>" 257 | faulty "more than 256 programmes"
seq -f "<audioTrackUID UID='ATU_%g'/>" 250000 | faulty "more than 250000 elements"

# The XML has no limit of its own.
{
  awk 'BEGIN {for (i = 0; i < 2e5; ++i) printf "<a/>%96s", ""}'
  channel 00031001 "$(polar 30)"
} | master AC_00031001_00
gives "1:1=1" --to 5.1 master.wav
