// Made-up reports with every part that `smartctl -a` prints. What is wrong with each drive stands late in its report.
const BANNER = `smartctl 7.4 2023-08-01 r5530 [x86_64-linux] (local build)
Copyright (C) made up

=== START OF INFORMATION SECTION ===`;

export const ataReport = ({ serial = "ATA1", pending = 0, test = "Completed without error       00%" } = {}) =>
  `${BANNER}
Device Model:     EXAMPLE HD4000
Serial Number:    ${serial}
User Capacity:    4,000,787,030,016 bytes [4.00 TB]
SMART support is: Available - device has SMART capability.
SMART support is: Enabled

=== START OF READ SMART DATA SECTION ===
SMART overall-health self-assessment test result: PASSED

General SMART Values:
Offline data collection status:  (0x00)	Offline data collection activity
					was never started.

SMART Attributes Data Structure revision number: 10
Vendor Specific SMART Attributes with Thresholds:
ID# ATTRIBUTE_NAME          FLAG     VALUE WORST THRESH TYPE      UPDATED  WHEN_FAILED RAW_VALUE
  5 Reallocated_Sector_Ct   0x0033   100   100   010    Pre-fail  Always       -       0
  9 Power_On_Hours          0x0032   090   090   000    Old_age   Always       -       9000
197 Current_Pending_Sector  0x0012   100   100   000    Old_age   Always       -       ${pending}

SMART Error Log Version: 1
No Errors Logged

SMART Self-test log structure revision number 1
Num  Test_Description    Status                  Remaining  LifeTime(hours)  LBA_of_first_error
# 1  Extended offline    ${test}      8990         -

SMART Selective self-test log data structure revision number 1
 SPAN  MIN_LBA  MAX_LBA  CURRENT_TEST_STATUS
    1        0        0  Not_testing
If Selective self-test is pending on power-up, resume after 0 minute delay.

`;

export const nvmeReport = ({ serial = "NVME1", mediaErrors = 0 } = {}) =>
  `${BANNER}
Model Number:                       EXAMPLE NV1000
Serial Number:                      ${serial}
Local Time is:                      Mon Mar  2 09:15:02 2026 UTC

Supported Power States
St Op     Max   Active     Idle   RL RT WL WT  Ent_Lat  Ex_Lat
 0 +     8.00W       -        -    0  0  0  0        0       0

=== START OF SMART DATA SECTION ===
SMART overall-health self-assessment test result: PASSED

SMART/Health Information (NVMe Log 0x02)
Critical Warning:                   0x00
Temperature:                        41 Celsius
Available Spare:                    100%
Available Spare Threshold:          10%
Percentage Used:                    7%
Power On Hours:                     8,100
Media and Data Integrity Errors:    ${mediaErrors}
Error Information Log Entries:      0

Error Information (NVMe Log 0x01, 16 of 64 entries)
No Errors Logged

Self-test Log (NVMe Log 0x06)
Self-test status: No self-test in progress
No Self-tests Logged

`;

export const sasReport = ({ serial = "SAS1", uncorrected = 0 } = {}) =>
  `${BANNER}
Vendor:               EXAMPLE
Product:              SAS600
Serial number:        ${serial}
SMART support is:     Available - device has SMART capability.
SMART support is:     Enabled

=== START OF READ SMART DATA SECTION ===
SMART Health Status: OK

Current Drive Temperature:     38 C
Drive Trip Temperature:        60 C

Elements in grown defect list: 0

Error counter log:
           Errors Corrected by           Total   Correction     Gigabytes    Total
read:   128691425        0         0  128691425   128691559     157558.954           0
write:         0        0         0         0          0      13782.768           ${uncorrected}

Non-medium error count:        0

No Self-tests have been logged

`;

export const FAILED_TEST = "Completed: read failure       60%";

export const farmLog = (hours: number) =>
  `Seagate Field Access Reliability Metrics log (FARM) (GP Log 0xa6)
\tFARM Log Page 1: Drive Information
\t\tSerial Number: S1
\t\tPower on Hours: ${hours}
\tFARM Log Page 3: Error Statistics
\t\tUnrecoverable Read Errors: 0
`;
