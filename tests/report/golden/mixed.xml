<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="cosim-verify" tests="4" failures="2" errors="1">
 <testsuite name="cosim-verify" tests="4" failures="2" errors="1">
  <testcase name="good.conf" classname="cosim-verify" file="good.conf">
   <system-out>good.conf: verified: 1 boundary, 1 behaviour, 1 state
</system-out>
  </testcase>
  <testcase name="warned.conf" classname="cosim-verify" file="warned.conf">
   <failure type="strict" message="1 warning">warned.conf:2:32: warning: save-state a is repeated although nothing has changed; remove it [repeated-action]
    2 | cosim-step = [{save-state: a}, {save-state: a}, {step: a}]
      |                                ^
warned.conf:2:15: note: it was already done here
    2 | cosim-step = [{save-state: a}, {save-state: a}, {step: a}]
      |               ^
</failure>
   <system-out>warned.conf: verified: 1 boundary, 1 behaviour, 3 states; but --strict fails it for 1 warning
</system-out>
  </testcase>
  <testcase name="models/a rejection.conf" classname="cosim-verify" file="models/a rejection.conf">
   <failure type="lockstep" message="b ends the step ahead of a">models/a rejection.conf:2:1: error: b ends the step ahead of a [lockstep]
    2 | cosim-step = [{step: a}, {step: b}]
      | ^
  b is at t+h and a at t+h/2; all units must end a step at the same time.
  This happens when a rejects the step and takes only h/2.
models/a rejection.conf:2:26: note: b steps to t+h here
models/a rejection.conf:1:17: note: a is declared able to reject steps here

  first step, a takes at most h/2:    a       b
    1  step a                         t+h/2   t     rejects h, and takes h/2
    2  step b                         t+h/2   t+h
    3  end of the step                deadlock

  enabled here: nothing
  help: have every other unit step with by-same-as: a
</failure>
  </testcase>
  <testcase name="garbled.conf" classname="cosim-verify" file="garbled.conf">
   <error type="bad-input" message="expected '}', but the file ends here">garbled.conf:2:1: error: expected '}', but the file ends here
    2 | 
      | ^
garbled.conf:1:10: note: it would close this object
    1 | scenario {
      |          ^
</error>
  </testcase>
 </testsuite>
</testsuites>
