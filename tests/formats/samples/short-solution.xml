<?xml version="1.0" encoding="UTF-8"?>
<Solution>
  <SchedulingPeriodID>short-1</SchedulingPeriodID>
  <Assignment><Date>2027-01-01</Date><Employee>0</Employee><ShiftType>N</ShiftType></Assignment>
  <Assignment><Date>2027-01-02</Date><Employee>0</Employee><ShiftType>E</ShiftType></Assignment>
  <Assignment><Date>2027-01-03</Date><Employee>1</Employee><ShiftType>E</ShiftType></Assignment>
</Solution>
