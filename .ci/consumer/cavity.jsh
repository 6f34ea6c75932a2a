int status = 1;
var cavity = Simulation.on(Lattice.D2Q9, 49, 49).reynolds(100, 0.1, 48).
    boundaries(Walls.noSlip()).boundary(Face.Y_MAX, Walls.moving(0.1, 0)).build();
cavity.runUntil(Stop.steady(1e-7));
double u = cavity.fields().velocityAt(24, 24)[0] / 0.1;
System.out.println("JShell: " + cavity + ", u = " + u);
if (cavity.backend() == Backend.VECTOR && abs(u + 0.20581) < 0.006) status = 0;
/exit status
