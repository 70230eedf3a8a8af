// Made-up files in each tracker's layout. All hold a point at (100.5, 200), then lost gaze 20 ms later.

const tabs = (text) => text.replaceAll('|', '\t');

export const FORMAT_SAMPLES = {
  'iMotions 9': `#INFO
#Study name,Made up
#DATA
Row,Timestamp,SlideEvent,Data,Gaze X,Gaze Y
1,990,StartMedia,,,
2,1000,,,100.5,200
3,1020,,,-1,-1
4,1030,,Id:M;X:5;Y:90;MouseEvent:WM_MOUSEWHEEL;ScrollDelta:-120,,
`,
  'iMotions 7': tabs(`#Study: Made up

StudyName|Name|EventSource|Timestamp|GazeX|GazeY
S|Ann|ET|1000|100.5|200
S|Ann|Shimmer|1010|100.5|200
S|Ann|ET|1020|-1|-1
`),
  'Tobii Pro Lab':
    tabs(`Recording timestamp [μs]|Sensor|Event|Event value|Gaze point X [DACS px]|Gaze point Y [DACS px]|Pupil diameter left [mm]
1000000|Eye Tracker|||100,5|200|3,25
1020000|Eye Tracker|||||
1030000||KeyboardEvent|PageDown|||
`),
  'Tobii Studio 3':
    tabs(`RecordingTimestamp|GazePointX (ADCSpx)|GazePointY (ADCSpx)|ValidityLeft|ValidityRight|KeyPressEvent
1000|100.5|200|0|0|
1020|0|0|4|4|
1030|||||Next
`),
  'Tobii Studio 2':
    tabs(`Timestamp|GazePointX|GazePointY|ValidityLeft|ValidityRight|Event|Data1|Data2
1000|100,5|200|0|0|||
1020|0|0|4|4|||
1030|||||LeftMouseClick|7|8
`),
  'SMI IDF Converter': tabs(`## Calibration Area:|1000|1000
Time|Type|Trial|L POR X [px]|L POR Y [px]|R POR X [px]|R POR Y [px]
1000000|SMP|1|100.00|200.00|101.00|200.00
1020000|SMP|1|0.00|0.00|0.00|0.00
1030000|MSG|1|# Message: go
`),
  'SMI BeGaze raw data':
    tabs(`RecordingTime [ms]|Participant|Category Group|Category Right|Point of Regard Right X [px]|Point of Regard Right Y [px]
1000|Ann|Eye|Fixation|100.5|200
1020|Ann|Eye|Blink|100.5|200
`),
  'EyeLink ASC': tabs(`** CONVERTED FROM made_up.edf
MSG|900 DISPLAY_COORDS 0 0 999 999
START|1000 |RIGHT|SAMPLES|EVENTS
SAMPLES|GAZE|RIGHT|RATE|50.00
1000|  100.5|  200.0| 900.0|...
1020|   .|   .|    0.0|...
END|1021
`),
  Gazepoint: `MEDIA_ID,TIME(2020/01/01 10:00:00.000),BPOGX,BPOGY,BPOGV,
0,1.00000,0.10050,0.20000,1,
0,1.02000,0.10050,0.20000,0,
`,
  Gorilla: `participant_id,spreadsheet_row,time_stamp,type,x_pred,y_pred,zone_name,zone_height
7,1,990,zone,0,0,screen,1000
7,1,1000,prediction,100.5,800,,
7,1,1020,prediction,,,,
`,
  'jsPsych WebGazer': JSON.stringify([
    { trial_index: 0, time_elapsed: 500 },
    {
      trial_index: 1,
      time_elapsed: 1020,
      webgazer_data: [
        { x: 100.5, y: 200, t: 0 },
        { x: null, y: null, t: 20 },
      ],
    },
  ]),
};
