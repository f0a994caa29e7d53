<?xml version="1.0" encoding="UTF-8"?>
<SchedulingPeriod ID="short-1">
  <StartDate>2027-01-01</StartDate>
  <EndDate>2027-01-04</EndDate>
  <ShiftTypes>
    <Shift ID="E">
      <StartTime>07:00:00</StartTime>
      <EndTime>15:00:00</EndTime>
      <Skills><Skill>Head</Skill></Skills>
    </Shift>
    <Shift ID="N">
      <StartTime>22:00:00</StartTime>
      <EndTime>07:00:00</EndTime>
    </Shift>
  </ShiftTypes>
  <Patterns>
    <Pattern ID="0" weight="7">
      <PatternEntries>
        <PatternEntry><ShiftType>None</ShiftType><Day>Friday</Day></PatternEntry>
        <PatternEntry><ShiftType>Any</ShiftType><Day>Saturday</Day></PatternEntry>
        <PatternEntry><ShiftType>Any</ShiftType><Day>Sunday</Day></PatternEntry>
      </PatternEntries>
    </Pattern>
    <Pattern ID="1" weight="2">
      <PatternEntries>
        <PatternEntry><ShiftType>N</ShiftType><Day>Any</Day></PatternEntry>
        <PatternEntry><ShiftType>E</ShiftType><Day>Saturday</Day></PatternEntry>
      </PatternEntries>
    </Pattern>
  </Patterns>
  <Contracts>
    <Contract ID="full">
      <MaxNumAssignments on="1" weight="3">1</MaxNumAssignments>
      <MinNumAssignments on="0" weight="3">4</MinNumAssignments>
      <WeekendDefinition>FridaySaturdaySunday</WeekendDefinition>
      <CompleteWeekends weight="5">true</CompleteWeekends>
      <UnwantedPatterns><Pattern>1</Pattern></UnwantedPatterns>
    </Contract>
    <Contract ID="part">
      <MinConsecutiveWorkingDays on="1" weight="4">2</MinConsecutiveWorkingDays>
      <WeekendDefinition>SaturdaySunday</WeekendDefinition>
      <AlternativeSkillCategory weight="9">true</AlternativeSkillCategory>
      <UnwantedPatterns><Pattern>0</Pattern></UnwantedPatterns>
    </Contract>
  </Contracts>
  <Employees>
    <Employee ID="0"><ContractID>full</ContractID><Skills><Skill>Head</Skill></Skills></Employee>
    <Employee ID="1"><ContractID>part</ContractID></Employee>
  </Employees>
  <CoverRequirements>
    <DayOfWeekCover><Day>Friday</Day><Cover><Shift>N</Shift><Preferred>1</Preferred></Cover></DayOfWeekCover>
    <DayOfWeekCover><Day>Saturday</Day><Cover><Shift>E</Shift><Preferred>1</Preferred></Cover></DayOfWeekCover>
    <DateSpecificCover><Date>2027-01-03</Date><Cover><Shift>E</Shift><Preferred>1</Preferred></Cover></DateSpecificCover>
  </CoverRequirements>
  <DayOffRequests>
    <DayOff weight="1"><EmployeeID>0</EmployeeID><Date>2027-01-01</Date></DayOff>
    <DayOff weight="1"><EmployeeID>0</EmployeeID><Date>2027-01-01</Date></DayOff>
  </DayOffRequests>
  <ShiftOnRequests>
    <ShiftOn weight="6"><ShiftTypeID>N</ShiftTypeID><EmployeeID>1</EmployeeID><Date>2027-01-04</Date></ShiftOn>
  </ShiftOnRequests>
</SchedulingPeriod>
