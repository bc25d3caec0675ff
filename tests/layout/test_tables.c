// SPDX-License-Identifier: ISC

#include "tests/layout/cases.h"
#include "tests/support/check.h"

#define PAIR "1:30.5/0/2.5 2:-110/15/3"
#define CROSS "1:0/0/2 2:90/0/2 3:-135/35.26/1.73"

static void separators_make_no_difference(void** state) {
  (void)state;
  CHECK_CASES(
      {"azimuth,elevation,distance\n30.5,0,2.5\n-110,15,3\n", PAIR},
      {"azimuth;elevation;distance\n30,5;0;2,5\n-110;15;3", PAIR},
      {"azimuth\televation\tdistance\n30,5\t0\t2,5\n-110\t15\t3\n", PAIR},
      {"azimuth elevation distance\n30,5 0 2,5\n-110 15 3\n", PAIR},
      {"azimuth, elevation, distance,\n 30.5, 0, 2.5,\n-110, 15, 3,\n,,,\n", PAIR},
      {"\"azimuth\",\"elevation\",\"distance\"\n\"30,5\",\"0\",\"2,5\"\n\"-110\",\"15\",\"3\"",
       PAIR},
      {"sep=;\n;azimuth;elevation;distance\n;30.5;0;2.5\n;-110;15;3\n", PAIR},
      {"| Az | El | R |\n|---:|:--|---|\n| 30.5 | 0 | 2.5 |\n| -110 | 15 | 3 |\n", PAIR},
      {"Name\t\tAz\tEl\tDist\nFront left\t30.5\t0\t2.5\nRs\t\t-110\t15\t3\n", PAIR},
      {"Speaker name   Az angle   El   Dist\nLeft 1   30.5   0   2.5\nRs   -110   15   3\n", PAIR},
      {"name az (deg) el (deg) dist (m)\nFront left 30.5 0 2.5 m\nRs: -110 15 300 cm\n", PAIR},
      {"az el r\n30.5,\t0,\t2.5\n-110, 15, 3\n", PAIR},
      {"name,az,el,r\n\"two\nlines, \"\"q\"\"\",30.5,0,2.5\n12\" box,-110,15,3\n", PAIR});
}

static void text_round_the_table_is_passed_over(void** state) {
  (void)state;
  CHECK_CASES(
      {"Studio 2,,\n,,\nDate,2020\nAz,El,R\n\n30.5,0,2.5\n  \n# rear\n-110,15,3\n", PAIR},
      {"Azimuth and elevation of the hall\naz el r\n30.5 0 2.5 # left\n-110 15 3 % rear\n", PAIR},
      {"# Hall\n# az el r\n30.5 0 2.5\n-110 15 3\n", PAIR},
      {"# az el r\n1 30.5 0 2.5\n2 -110 15 3\n", PAIR},
      {"#,az,el,r\n1,30.5,0,2.5\n2,-110,15,3\n", PAIR},
      {",az,el,r\n0,30.5,0,2.5\n1,-110,15,3\n", PAIR},
      {"az,el,r\n# azimuth, elevation\n30.5,0,2.5\naz,el,r\n-110,15,3\n", PAIR},
      {"```csv\naz,el,r\n30.5,0,2.5\n-110,15,3\n```\n", PAIR},
      {"Channel,Position,,\n,Az,El,R\n2,-110,15,3\n1,30.5,0,2.5\n", PAIR},
      {"az,el,r\n30.5,0,2.5\n#3,0,1\n-110,15,3\n", PAIR, "line 3: skipped this row as a comment"},
      {"The Yard\n# numbered clockwise\naz,el,r\n30.5,0,2.5\n-110,15,3\n", PAIR},
      {"name,az,el,r,note\na,30.5,0,2.5,mean of two\nb,-110,15,3\n", PAIR},
      {"az,el,r,Remarks\n30.5,0,2.5,moved 2 cm\n-110,15,3\n", PAIR},
      {"name,az,el,r\nLow ring\na,30.5,0,2.5\nb,-110,15,3\n", PAIR, "line 2: skipped"},
      {"name,az,el,r\na,30.5,0,2.5\nb,-110,15,3\nTotal,-79.5,15,5.5\n", PAIR, "line 4: skipped"},
      {"az,el,r,aim (deg)\n30.5,0,2.5,7\n-110,15,3,4\n", PAIR, "ignored column 4 \"aim"});
}

static void headings_are_found_in_any_spelling(void** state) {
  (void)state;
  CHECK_CASES({"RADIUS,eLEVATION,Azimuth \n2.5,0,30.5\n3,15,250\n", PAIR},
              {"azimuth_deg,elevationDeg,distance_m\n30.5,0,2.5\n-110,15,3\n", PAIR},
              {"Kanal;Azimut [°];Höhenwinkel [°];Abstand [m]\n1;30,5;0;2,5\n2;-110;15;3\n", PAIR},
              {"Voie;Azimut;Élévation;Rayon\nOut 1;30,5;0;2,5\nOut 2;-110;15;3\n", PAIR},
              {"Horizontal angle,Vertical angle,Dist.\n30.5,0,2.5\n-110,15,3\n", PAIR},
              {"Az,El,Rad\n30.5,0,2.5\n-110,15,3\n", PAIR},
              {"az,colatitude,r\n30.5,90,2.5\n-110,75,3\n", PAIR},
              {"θ,φ,r\n90,30.5,2.5\n75,-110,3\n", PAIR, "column 1 \"θ\" for the colatitude"},
              {"theta,phi,r\n30.5,0,2.5\n-110,15,3\n", PAIR, "column 2 \"phi\" for the elevation"},
              {"Azimuth,30.5,-110\nElevation,0,15\nDistance,2.5,3\n", PAIR},
              {"az,el,r,x,y,z\n30.5,0,2.5,1,1,1\n-110,15,3,2,3,5\n", PAIR, "ignored column 5"},
              {"azimuth\n30\n-30\n", "1:30/0/1 2:-30/0/1", "no column of elevations"},
              {"el,r\n0,2\n15,3\n", NULL, "line 1: there is no column for the azimuth"});
}

static void units_are_converted(void** state) {
  (void)state;
  CHECK_CASES(
      {"az,el,distance (cm)\n30.5,0,250\n-110,15,300\n", PAIR},
      {"az,el,distance in mm\n30.5,0,2500\n-110,15,3000\n", PAIR},
      {"name az el r\ndeg deg cm\nL 30.5 0 250\nRs -110 15 300\n", PAIR},
      {"Speaker name El deg Az angle Distance in cm\nL 0 30.5 250\nRs 15 -110 300\n", PAIR},
      {"az,el,r\ndeg,deg,cm\n30.5,0,250\n-110,15,300\n", PAIR},
      {"az,el,r\n+30.5°,0 º,250cm\n−110 deg,1.5e1,3 m\n", PAIR},
      {"az,el,distance（cm）\n３０.５,0,250\n– 110,15,300\n", PAIR},
      {"az,el,r\n30.5° left,0,2.5\n110 R,15,3\n", PAIR},
      {"az,el,distance [in]\n0,0,100\n90,0,7' 6\"\n180,0,10 ft\n",
       "1:0/0/2.54 2:90/0/2.29 3:180/0/3.05"},
      {"az (rad),el,r\n0.532325,0,2.5\n-1.919862,0.261799,3\n", PAIR},
      {"az,el,r\n0.532325,0,2.5\n-1.919862,0.261799,3\n", PAIR, "angle_unit=deg"},
      {"az,el\n0.5,0\n-2,0\n", "1:0.5/0/1 2:-2/0/1", NULL, "angle_unit=deg"},
      {"All lengths in cm\naz,el,r\n30.5,0,250\n-110,15,300\n", PAIR, "unit of 0.01 m"},
      {"az,el,r\n30.5,0,250\n-110,15,300\n", NULL, "line 2: distance 250 m is out of range"},
      {"az,el,r\n30.5,0,250\n-110,15,300\n", PAIR, NULL, "unit=cm"},
      {"az,el,r\n0,0,30\n90,0,8 ft\n", "1:0/0/30 2:90/0/2.44", "unit of 1 m"},
      {"x (mm);y (mm)\n1.250;500\n", NULL, "mark for thousands"},
      {"az,el,r\n30 m,0,2\n", NULL, "does not suit the azimuth"});
}

static void clockwise_azimuths_are_mirrored(void** state) {
  (void)state;
  CHECK_CASES(
      {"azimuth (clockwise),el,r\n-30.5,0,2.5\n110,15,3\n", PAIR},
      {"azimuth (deg, clockwise),el,r\n-30.5,0,2.5\n110,15,3\n", PAIR},
      {"az_cw,el,r\n329.5,0,2.5\n110,15,3\n", PAIR},
      {"azimuth (counter-clockwise),el,r\n30.5,0,2.5\n-110,15,3\n", PAIR},
      {"azimuth (+ = right),el,r\n-30.5,0,2.5\n110,15,3\n", PAIR},
      {"azimuth (left - / right +),el,r\n-30.5,0,2.5\n110,15,3\n", PAIR},
      {"azimuth (+/-180; left positive),el (-90..90 up/down),r\n30.5,0,2.5\n-110,15,3\n", PAIR},
      {"azimuth (0 = front; 90 = right),el (+ down),r\n-30.5,0,2.5\n110,-15,3\n", PAIR},
      {"# Angles run clockwise\naz,el,r\n-30.5,0,2.5\n110,15,3\n", PAIR, "clockwise=no"},
      {"az,el,r\n-30.5,0,2.5\n110,15,3\n", PAIR, NULL, "clockwise=yes"},
      {"name,az,el,r\nL,-30.5,0,2.5\nRs,110,15,3\n", PAIR, "clockwise=no"},
      {"name,az,el,r\nR,30.5,0,2.5\nLs,-110,15,3\n", PAIR, NULL, "clockwise=no"},
      {"name,az (ccw),el,r\nR,30.5,0,2.5\nLs,-110,15,3\n", PAIR, "labelled left are on the right"});
}

static void axes_follow_the_header_or_an_option(void** state) {
  (void)state;
  CHECK_CASES(
      {"x,y,z\n2,0,0\n0,2,0\n-1,-1,1\n", CROSS, "x points front, y left and z up"},
      {"x,y,z\n0,2,0\n-2,0,0\n1,-1,1\n", CROSS, NULL, "front=y"},
      {"x,y,z\n0,0,-2\n-2,0,0\n1,1,1\n", CROSS, NULL, "front=-z; up=y"},
      {"x,y,z\n2,0,0\n0,-2,0\n-1,1,1\n", CROSS, NULL, "front=x;left=-y"},
      {"x (right),y (front),z (up)\n0,2,0\n-2,0,0\n1,-1,1\n", CROSS},
      {"X right,Y up,Z forward\n0,0,2\n-2,0,0\n1,1,-1\n", CROSS},
      {"Right (cm),Front (cm),Height (cm)\n0,200,0\n-200,0,0\n100,-100,100\n", CROSS},
      {"x (left/right),y,z\n0,2,0\n-2,0,0\n1,-1,1\n", CROSS, "x points right, y front"},
      {"# x = right, y = front\nposX,posY,posZ\n0,2,0\n-2,0,0\n1,-1,1\n", CROSS},
      {"x,y,z\n2,0,1.2\n0,2,1.2\n-1,-1,2.2\n", CROSS, NULL, "front=x;listener_height=120cm"},
      {"x,y,z\n5,4,1\n3,6,1\n2,3,2\n", CROSS, NULL, "front=x;listener=3,4,1"},
      {"name,x,y,z\nListener,3,4,1\na,5,4,1\nb,3,6,1\nc,2,3,2\n", CROSS, "line 2: took this"},
      {"x,y,z\n1,0,1\n-1,0,1\n", "1:0/45/1.41 2:180/45/1.41", "listener_height"},
      {"x,y\n1,1\n0,2\n", "1:45/0/1.41 2:90/0/2", "listener=X,Y,Z"},
      {"az,distance,height\n0,2,2\n", "1:0/30/2", "floor distance", "listener_height=1"},
      {"az,floor distance,height\n0,2,2\n90,2,0\n", "1:0/45/2.83 2:90/0/2"},
      {"label,azimuth,floor distance,height\nL,30,3,0\nR,-30,3,0\nB,180,3,0\nTop,0,0,1.2\n",
       "1:30/0/3 2:-30/0/3 3:180/0/3 4:0/90/1.2"},
      {"az,elevation (m),r\n0,1,2\n", "1:0/30/2", "floor distance"},
      {"az,distance,height\n0,2,3\n", NULL, "line 2: the height of 3 m"},
      {"x,y,z\n1,0,0\n0,0,0\n", NULL, "line 3: the position is the listener's own"});
}

static void bare_columns_are_guessed_aloud_or_refused(void** state) {
  (void)state;
  CHECK_CASES(
      {"30.5\t0\t2.5\r\n-110\t15\t3\r\n", PAIR, "assumed azimuth,elevation,distance;"},
      {"30,5;0;2,5\n-110;15;3\n", PAIR, "assumed azimuth,elevation,distance;"},
      {"Hall 3\nFront left 30.5 0 2.5\nRs -110 15 3\n", PAIR, "line 1: skipped"},
      {"2\tRs\t-110\t15\t3\n1\tL\t30.5\t0\t2.5\n", PAIR, "assumed channel,label,azimuth,"},
      {"2,0,0\n0,2,0\n-1,-1,1\n", CROSS, "assumed x,y,z;"},
      {"30\n-30\n", "1:30/0/1 2:-30/0/1", "assumed azimuth;"},
      {"2.5 30.5 0\n3 -110 15\n", NULL, "set the layout option columns"},
      {"2.5 9 30.5 0\n3 9 -110 15\n", PAIR, NULL, "columns=distance,-,azimuth,elevation"},
      {"200,0,0\n0,200,0\n-100,-100,100\n", NULL, "in several ways"},
      {"200,0,0\n0,200,0\n-100,-100,100\n", CROSS, NULL, "columns=x,y,z;unit=cm;front=x"},
      {"30,x,2\n-30,0,2\n0,0,2\n", NULL, "line 1: the elevation \"x\""},
      {"30,5\n-30,5\n", "1:30.5/0/1 2:-30.5/0/1", "assumed azimuth;", "separator=tab"},
      {"Angle A,Angle B,el,r\n-30.5,30.5,0,2.5\n110,-110,15,3\n", NULL, "azimuth_column=NUMBER"},
      {"Angle A,Angle B,el,r\n-30.5,30.5,0,2.5\n110,-110,15,3\n", PAIR, "ignored column 1",
       "azimuth_column=2"},
      {"W,X,Y,Z\n.7,.5,.5,0\n.7,.5,-.5,0\n", NULL, "only a matrix"},
      {"1 0 0 0 0\n0 1 0 0 0\n", NULL, "may be a matrix"});
}

static void channels_flags_and_levels_are_read(void** state) {
  (void)state;
  CHECK_CASES(
      {"speaker,output,az,el\n1,7,30,0\n2,3,-30,0\n", "3:-30/0/1 7:30/0/1"},
      {"ch,az,el\n0,30,0\n1,-30,0\n", "1:30/0/1 2:-30/0/1", "count from 0"},
      {"id,az,el\n4,30,0\n3,-30,0\n", "3:-30/0/1 4:30/0/1", "\"id\" for the channel"},
      {"channel,az,el\nL,30,0\nR,-30,0\n", "1:30/0/1 2:-30/0/1"},
      {"ch,az,el\n1,30,0\n3,-30,0\n", "1:30/0/1 3:-30/0/1", "lfe=2"},
      {"ch,az,el\n1,30,0\n3,-30,0\n", "1:30/0/1 2:lfe/1 3:-30/0/1", NULL, "lfe=2"},
      {"name,az,el,r\nLFE,,,\nC,0,0,3\nlfe2,n/a,–,2\n", "1:lfe/3 2:0/0/3 3:lfe/2"},
      {"name az el r\nC 0 0 3\nLFE\n", "1:0/0/3 2:lfe/3"},
      {"name,az,el\nC,0,0\nSub L,30,0\n", "1:0/0/1 2:lfe/1", "line 3: took \"Sub L\""},
      {"name,az,el\nC,0,0\nSub L,30,0\n", "1:0/0/1 2:30/0/1", NULL, "lfe=none"},
      {"name,az,el\nSubway,0,0\nSW,135,0\n", "1:0/0/1 2:135/0/1", "lfe=2"},
      {"name,az,el,LFE\nSub,0,0,no\nB,30,0,X\n", "1:0/0/1 2:lfe/1"},
      {"az,el,type\n0,-90,imaginary\n0,0,main\n30,0,Subwoofer\n", "1:0/0/1 2:lfe/1"},
      {"az,el,ch,IsImaginary,Gain\n0,-90,1,TRUE,0\n0,0,1,FALSE,1\n", "1:0/0/1", "linear"},
      {"az,el,notes\n0,0,\n9,0,the sub\n", "1:0/0/1 2:9/0/1", "ignored column 3"},
      {"az,el\n0,0\nSubwoofers\n9,0\n", "1:0/0/1 2:9/0/1", "layout option lfe"},
      {"az,el,real\n0,0,T\n0,-90,F\n", "1:0/0/1"},
      {"az,el,trim,mute,solo\n0,0,-3 dB,yes,\n9,0,,0,1\n", "1:0/0/1/-3dB/mute 2:9/0/1/solo"},
      {"az,el,gain\n0,0,0.5\n9,0,1\n", "1:0/0/1/-6.02dB 2:9/0/1", "gains are linear"},
      {"az,el,gain\n0,0,0\n9,0,1\n", "1:0/0/1 2:9/0/1/1dB", "gains are decibels"});
}

#define LATE "1:0/0/1 2:9/0/1/2.5ms"
#define INVERTED "1:0/0/1 2:9/0/1/invert"

static void delays_and_polarities_are_read(void** state) {
  (void)state;
  CHECK_CASES(
      {"az,el,delay,invert\n0,0,0,no\n9,0,2.5,yes\n", LATE "/invert"},
      {"az;el;Verzögerung [ms]\n0;0;\n9;0;2,5\n", LATE},
      {"az,el,Delay (s)\n0,0,0\n9,0,0.0025\n", LATE}, {"az,el,delay (µs)\n0,0,-\n9,0,2500\n", LATE},
      {"az el delay\n0 0\n9 0 2.5 ms\n", LATE},
      {"az,el,delay (samples)\n0,0,0\n9,0,120\n", "1:0/0/1 2:9/0/1", "ignored column 3"},
      {"az,el,delay (m)\n0,0,0\n9,0,2\n", "1:0/0/1 2:9/0/1", "ignored column 3"},
      {"az,el,r,delay\n0,0,2,3\n9,0,3,0\n", "1:0/0/2/3ms 2:9/0/3",
       "turn distance_compensation off"},
      {"az,el,delay\n,,samples\n0,0,0\n9,0,72\n", "1:0/0/1 2:9/0/1", "ignored column 3"},
      {"# delays in samples\naz,el,delay\n0,0,0\n9,0,72\n", "1:0/0/1 2:9/0/1", "ignored column 3"},
      {"az,el,delay (microseconds)\n0,0,0\n9,0,2500\n", LATE},
      {"az,el,delay\n0,0,0\n9,0,-1\n", "1:0/0/1 2:9/0/1", "ignored column 3"},
      {"az,el,delay\n0,0,0\n9,0,144\n", "1:0/0/1 2:9/0/1", "ignored column 3"},
      {"az,el,delay\n0,0,0\n9,0,-1\n", NULL, "line 3: speaker 2: delay -1",
       "columns=azimuth,elevation,delay"},
      {"az,el,delay (samples)\n0,0,0\n9,0,72\n", NULL, "does not suit the delay",
       "columns=azimuth,elevation,delay"},
      {"az,el,Polarity\n0,0,-\n9,0,inverted\n", INVERTED},
      {"az,el,Inverted mount\n0,0,no\n9,0,yes\n", "1:0/0/1 2:9/0/1", "ignored column 3"},
      {"az,el,invert\n0,0,-\n9,0,1\n", INVERTED}, {"az,el,Polarity\n0,0,+\n9,0,−\n", INVERTED},
      {"az,el,Polarity\n0,0,1\n9,0,-1\n", INVERTED}, {"az,el,Phase\n0,0,0°\n9,0,180°\n", INVERTED},
      {"az,el,polarity\n0,0,Normal\n9,0,Reversed\n", INVERTED},
      {"az,el,polarity\n0,0,0\n9,0,1\n", "1:0/0/1 2:9/0/1", "ignored column 3"},
      {"az,el,phase\n0,0,0\n9,0,90\n", "1:0/0/1 2:9/0/1", "ignored column 3"},
      {"az,el,gain (linear)\n0,0,1\n9,0,-1\n", INVERTED},
      {"az,el,invert\n0,0,perhaps\n", NULL, "line 2: invert is \"perhaps\""},
      {"0,0,0\n9,2.5,1\n", LATE "/invert", NULL, "columns=azimuth,delay,invert"},
      {"az,el,trim\n0,0,0\n9,0,-inf\n", "1:0/0/1 2:9/0/1/mute"},
      {"Levels in dB\naz,el,gain\n0,0,2\n9,0,3\n", "1:0/0/1/2dB 2:9/0/1/3dB",
       "gains are decibels"});
}

static void outputs_may_have_names(void** state) {
  (void)state;
  CHECK_CASES(
      {"Output,Azimuth,Elevation\nDante 5,30,0\nDante 6,-30,0\nDante 9,180,0\n",
       "5:30/0/1 6:-30/0/1 9:180/0/1"},
      {"name,az,el,channel\nC,0,0,system:playback_2\nLFE,,,system:playback_1\n", "1:lfe/1 2:0/0/1"},
      {"Output,az,el\nDante 5,30,0\nMADI 5,-30,0\n", "1:30/0/1 2:-30/0/1", "for labels"},
      {"Output,az,el\nDante 5,30,0\nTotal,30,0\n", "5:30/0/1", "line 3: skipped"},
      {"Speaker,az,el\nWall 5,30,0\nWall 9,-30,0\n", "1:30/0/1 2:-30/0/1"});
}

#define SURROUND "1:30.47/0/1.97 2:-30.47/0/1.97 3:0/0/2 4:110.22/0/2.02 5:-110.22/0/2.02"

static void labels_check_the_axes(void** state) {
  (void)state;
  CHECK_CASES({"label,x,y,z\nL,-1,1.7,0\nR,1,1.7,0\nC,0,2,0\nLs,-1.9,-0.7,0\nRs,1.9,-0.7,0\n",
               SURROUND, "the labels show that x points right, y front and z up"},
              {"L,1.7,-1,0\nR,1.7,1,0\nC,2,0,0\nLs,-0.7,-1.9,0\nRs,-0.7,1.9,0\n", SURROUND,
               "x points front, y right"},
              {"label,x,y\nL,-1,-1.7\nR,1,-1.7\nC,0,-2\nLs,-1.9,0.7\nRs,1.9,0.7\n", SURROUND,
               "x points right, y back"},
              {"label,x,y,z\nL,-1,0,-1.7\nR,1,0,-1.7\nC,0,0,-2\nLs,-1.9,0,0.7\nRs,1.9,0,0.7\n",
               SURROUND, "x points right, y up and z back"},
              {"name,x,y\nListener,3,3\nFront left,2,4\nRear right,4,2\n",
               "1:45/0/1.41 2:-135/0/1.41", "the labels show"},
              {"label,x,y\nA,1,0\nB,0,1\nC,-1,0\nD,0,-1\n", "1:0/0/1 2:90/0/1 3:180/0/1 4:-90/0/1",
               "assumed that x points front"},
              {"label,x,y\nC,0,1\nL,-1,1\n", "1:90/0/1 2:135/0/1.41",
               "line 2: \"C\" is at azimuth 90", "front=x"},
              {"name,az,el\nL,120,0\nR,60,0\nC,90,0\n", "1:120/0/1 2:60/0/1 3:90/0/1",
               "does not suit its label"});
}

static void coinciding_speakers_get_a_note(void** state) {
  (void)state;
  CHECK_CASES({"1 30 0\n2 -30 0\n3 0 0\n4 0 0\n5 110 0\n6 -110 0\n",
               "1:30/0/1 2:-30/0/1 3:0/0/1 4:0/0/1 5:110/0/1 6:-110/0/1",
               "channels 3 and 4 coincide in direction, but assumed that 4 is no subwoofer; if "
               "that is wrong, set the layout option lfe=4"},
              {"name,az,el\nLFE,0,90\na,0,90\nb,50,90\n", "1:lfe/1 2:0/90/1 3:50/90/1", "lfe=1,3"});
}

static void what_is_no_table_is_refused(void** state) {
  (void)state;
  static const char* const texts[] = {
      ("function S = booth()\n  if ~exist('r','var'), r = 2; end\n  up = 40;\n  back = 120;\n  "
       "turn "
       "= 10;\n"
       "  S = ambi_spkr_array(...\n    'A',  [ 0+turn, r, up ] ...\n  );\nend\n"),
      ("[Layout]\nname = booth\nPHI = [0.5236, -0.5236]\nTHETA = [0.0, 0.3]\n\n[Ambisonics]\nDEG = "
       "2\n"),
      "up = 40\nback = 120\n",
      "function ring\n% x y z\nS = place(...\n1 0 0\n0 1 0\n, 'YXZ');\n",
      "azimuth: 30\nelevation: 10\n",
      "speaker 1 aed 30 0 2\nspeaker 2 aed -30 0 2\n",
      "apples 30\npears 45\nplums 120\n",
      "/source/1/aed 30 0 2\n/source/2/aed 60 0 2\n",
      "Dear all,\nthe hall is booked.\nIt has room for\n120\nand a stage.\nBest wishes\n",
  };
  for (size_t i = 0; i < USAT_COUNT(texts); ++i) {
    check_cases(
        &(Case){texts[i], NULL, "does not look like a table of speakers; give a table with"}, 1);
  }
  CHECK_CASES(
      {"L = 30\nR = -30\n", "1:30/0/1 2:-30/0/1", "assumed label,azimuth;"},
      {"speakers = [\n30 0\n-30 0\n];\n", "1:30/0/1 2:-30/0/1", "assumed azimuth,elevation;"},
      {"x = front (m);\ny = left (m);\nx;y;z\n1;1;0\n1;-1;0\n", "1:45/0/1.41 2:-45/0/1.41"},
      {"Speaker A 30\nSpeaker B -30\n", "1:30/0/1 2:-30/0/1", "assumed label,azimuth;"},
      {"apples 30\n", "1:30/0/1", NULL, "columns=label,azimuth"});
}

static void slips_name_their_line_and_field(void** state) {
  (void)state;
  CHECK_CASES(
      {"az,el,r\n30,0,2\n\nabout 40,0,2\n", NULL, "line 4: the azimuth \"about 40\" in column 1"},
      {"az,el,r\n30,NaN,2\n", NULL, "line 2: the elevation \"NaN\""},
      {"az,el,r\n30,0,#DIV/0!\n", NULL, "line 2: the distance \"#DIV/0!\""},
      {"az,el\n#N/A,0\n9,0\n", NULL, "line 2: the azimuth \"#N/A\""},
      {"az,el,r\n30,0\n", "1:30/0/1", "column 3 \"r\" is empty"},
      {"az,el,r\n,0,2\n", NULL, "line 2: the azimuth in column 1 is missing"},
      {"az,el\n30,0\ntbd,tbd\n-30,0\n", NULL, "line 3: the azimuth \"tbd\""},
      {"az,el\n0,0\n±30,?\n", NULL, "line 3: the azimuth"},
      {"az,el,r\n30,5,0,2,5\n", NULL, "decimal commas"},
      {"name az el r\nL 30 0 2\nR -30 2\n", NULL, "line 3: the row has 3 cells"},
      {"az,el\n30,120\n", NULL, "line 2: the elevation of 120 degrees"},
      {"az,el,r\n30,0,-2\n", NULL, "line 2: distance -2 m"},
      {"ch,az,el\n1,30,0\n1,-30,0\n", NULL, "line 3: channel 1 is taken by the speaker on line 2"},
      {"ch,az,el\n1.5,30,0\n", NULL, "line 2: channel 1.5"},
      {"az,el,lfe\n30,0,perhaps\n", NULL, "line 2: lfe is \"perhaps\""},
      {"az,el,trim\n30,0,40\n", NULL, "line 2: speaker 1: trim 40"},
      {"name,az,el\nLFE,0,0\n", NULL, "no main speaker"},
      {"az,el,r\n30,,2\n", "1:30/0/2", "line 2: there is no elevation"},
      {"az,el,r\n30,0,4\n0,0,\n", "1:30/0/4 2:0/0/4", "line 3: there is no distance"},
      {"az,el,r\n", NULL, "no speaker positions"});
}

static void labels_and_the_name_are_kept(void** state) {
  (void)state;
  const UsatLayout layout = read_layout("Speaker #,Name,az\n1, Süd 1 ,0\n2,\"a \"\"b\"\", c\",9\n");
  assert_string_equal(layout.speakers[0].label, "Süd 1");
  assert_string_equal(layout.speakers[1].label, "a \"b\", c");
  assert_string_equal(layout.name, "hall");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(separators_make_no_difference),
      cmocka_unit_test(text_round_the_table_is_passed_over),
      cmocka_unit_test(headings_are_found_in_any_spelling),
      cmocka_unit_test(units_are_converted),
      cmocka_unit_test(clockwise_azimuths_are_mirrored),
      cmocka_unit_test(axes_follow_the_header_or_an_option),
      cmocka_unit_test(bare_columns_are_guessed_aloud_or_refused),
      cmocka_unit_test(channels_flags_and_levels_are_read),
      cmocka_unit_test(delays_and_polarities_are_read),
      cmocka_unit_test(outputs_may_have_names),
      cmocka_unit_test(labels_check_the_axes),
      cmocka_unit_test(coinciding_speakers_get_a_note),
      cmocka_unit_test(what_is_no_table_is_refused),
      cmocka_unit_test(slips_name_their_line_and_field),
      cmocka_unit_test(labels_and_the_name_are_kept),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
