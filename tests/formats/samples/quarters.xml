<Solution>
  <ProblemFile>quarters</ProblemFile>
  <Employee ID="Ana">
    <Shift><Day>0</Day><Start>08:00:00</Start>
      <Task><ID>1</ID><Length>120</Length></Task>
      <Task><ID>2</ID><Length>240</Length></Task>
    </Shift>
    <Shift><Day>1</Day><Start>23:00:00</Start><Task><ID>2</ID><Length>420</Length></Task></Shift>
  </Employee>
  <Employee ID="Ben">
    <Shift><Day>0</Day><Start>08:30:00</Start><Task><ID>1</ID><Length>360</Length></Task></Shift>
  </Employee>
</Solution>
