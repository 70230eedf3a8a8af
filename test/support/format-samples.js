// Simulated files in each eye tracker's format. All have a point at (100.5, 200), and lost gaze
// 20 ms later.

import { tabs } from './reading.js';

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
  'iMotions sensor file': `8.1
#HEADER
iMotions.Eyetracker
#METADATA
FieldName,Timestamp,ET_GazeLeftx,ET_GazeLefty,ET_GazeRightx,ET_GazeRighty
DataType,Double,Double,Double,Double,Double
#DATA
RowNumber,Timestamp,ET_GazeLeftx,ET_GazeLefty,ET_GazeRightx,ET_GazeRighty
0,1000,100.5,200,-1,-1
1,1020,-1,-1,-1,-1
`,
  'Tobii Pro SDK': `device_time_stamp,left_gaze_point_on_display_area,left_gaze_point_validity,left_pupil_diameter,right_gaze_point_on_display_area,right_gaze_point_validity
1000000,"(0.1005, 0.2)",1,3.25,"(nan, nan)",0
1020000,"(nan, nan)",0,nan,"(nan, nan)",0
`,
  'PyGaze with Tobii': tabs(`pygaze initiation report start
display resolution: 1000x1000
TimeStamp|Event|GazePointXLeft|GazePointYLeft|ValidityLeft|GazePointXRight|GazePointYRight|ValidityRight|GazePointX|GazePointY|PupilSizeLeft|PupilValidityLeft
990.0|go
1000.0||100|200|1|101|200|1|100.5|200|3.25|1
1010.0|
1020.0||-1|-1|0|-1|-1|0|-1|-1|-1|0
`),
  'PyGaze with EyeTribe': tabs(`timestamp|time|fix|state|rawx|rawy|avgx|avgy|psize|Lpsize|Rpsize
MSG|2020-01-01 10:00:00.000||display resolution: 1000x1000
MSG|2020-01-01 10:00:00.990|990|go
2020-01-01 10:00:01.000|1000|True|7|100.5|200|99|199|12.5|12.5|12.5
2020-01-01 10:00:01.020|1020|False|8|0.0|0.0|0.0|0.0|0.0|0.0|0.0
`),
  'E-Prime gazedata':
    tabs(`Subject|TETTime|TimestampSec|XGazePosLeftEye|YGazePosLeftEye|ValidityLeftEye|XGazePosRightEye|YGazePosRightEye|ValidityRightEye|TrialId|Word
1|1000.0|1|-1|-1|4|0.1005|0.2|0|1|dog
1|1020.0|1|0.5|0.5|4|-1|-1|4|1|dog
`),
  'EyeLink Data Viewer sample report':
    tabs(`RECORDING_SESSION_LABEL|TRIAL_INDEX|TIMESTAMP|LEFT_GAZE_X|LEFT_GAZE_Y|RIGHT_GAZE_X|RIGHT_GAZE_Y|RIGHT_PUPIL_SIZE|SAMPLE_MESSAGE
a|1|1000.00|.|.|100.50|200.00|900.00|.
a|1|1020.00|.|.|.|.|.|go
`),
  'EyeLink ASC, samples only': tabs(`1000|  100.0|  200.0| 900.0|  101.0|  200.0| 910.0|.....
1020|   .|   .|    0.0|   .|   .|    0.0|.C.C.
`),
  'SMI iView 2': tabs(`#Size Of Calibration Area:|1000|1000
#Time|Set|Pupil H|Pupil V|ScreenH|ScreenV|Diam H
1000|0|5000|4000|100.5|200|2000
1020|0|0|0|0|0|0
`),
  'Pupil Core surface': `world_timestamp,gaze_timestamp,x_norm,y_norm,on_surf,confidence
1.0,1.0,0.1005,0.8,True,0.9
1.0,1.02,0.5,0.5,True,0.59
`,
  'Pupil Labs Neon surface': `timestamp [ns],gaze detected on surface,gaze position on surface x [normalized],gaze position on surface y [normalized]
1000000000,True,0.1005,0.2
1020000000,False,,
`,
  'PsychoPy ioHub': tabs(`device_time|time|eye|gaze_x|gaze_y|pupil_measure1|status
7.5|1.0|21|-399.5|300|900|0
7.52|1.02|21|0|0|0|2
`),
  RealEye: `tester_id,item_id,test_browser_width_px,test_browser_height_px,test_item_display_order,gaze_x_percents,gaze_y_percents,gaze_timestamp_ms,notes
ann,advert,1000,500,1,,,,v8
,,,,10.05,40,1000,
,,,,,,1020,
`,
  Labvanced: `exp_subject_id,Task_Nr,times,Trial_Nr,variable_name,x,y,t,c
7,1,900,1,XYTC,,,,
7,1,1030,1,XYTC,100.5,200,1000,0.9
7,1,1050,1,XYTC,NaN,NaN,NaN,NaN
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
