package io.github.slbm.internal.closure.images;

import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.surface.BlockContext;
import io.github.slbm.internal.surface.Body;
import io.github.slbm.internal.surface.Side;
import io.github.slbm.internal.surface.Solids;
import io.github.slbm.internal.treatment.Outflow;
import java.util.Arrays;

/**
 * The nodes of one outflow.
 *
 * <p>With u the outward speed and v the velocity along the face, ρ + u/c is the sound that leaves,
 * and ρ − u/c what comes in. An outflow keeps the first as the sweep made it. The second follows
 *
 * <pre>∂(ρ − u/c)/∂t = −∇·(uv)/c + ∇·(D∇ρ) − (ρ − 1)/2L</pre>
 *
 * <p>where L is the length of the domain. The first term lets vortices pass in silence, and the
 * second lets the profile of a slow flow settle. Both sum to 0 over the face, so the last makes the
 * mean pressure 0. A flow that is slanted to the face also carries the incoming sound along it.
 *
 * <p>A steady wake or boundary layer has gradients along the face too, and only a large pressure
 * could balance their terms. So those are limited by how fast the flow changes, and all but vanish
 * in a steady flow.
 */
final class OutflowNodes extends OpenNodes {
  private static final double GREATEST_DIFFUSIVITY = 0.2;

  /** In a vortex, u changes up to about this much faster than v. More would let a wake drift. */
  private static final double GREATEST_RATIO = 2;

  /** Beyond this (v/u)², the change of the outgoing sound would let a slanted wake drift. */
  private static final double SLANTED = 0.1;

  /** Lets small terms pass as they are, which settles sooner, and costs about this share of ρu². */
  private static final double STEADY_SHARE = 0.02;

  /**
   * Within about this many cells of a slanted wall the pressure is held, at this rate times |v|.
   */
  private static final double WALL_REACH = 20;

  private static final double HOLD = 3;

  /** A wall counts as slanted in full once its normal has this part along the face's. */
  private static final double FULL_SLANT = 0.05;

  /** Fluid that enters has at least this times its speed as its viscosity, up to the second. */
  private static final double VISCOSITY_PER_INFLOW = 0.5;

  private static final double GREATEST_VISCOSITY = 0.1;

  /** A speed whose square is still above 0. */
  private static final double TINY = 1e-100;

  /** By node: u and D. By axis of the face and node: uv. */
  private final double[] speeds;

  private final double[] diffusivities;
  private final double[][] carried;

  /** By node: the incoming sound that the step is to end with. */
  private final double[] incoming;

  /** By node: what it loses by the terms that let vortices pass. */
  private final double[] eddying;

  /** By node: from 1 at a wall that passes through the face at a slant, to 0 far from it. */
  private final double[] slantedWall;

  OutflowNodes(BlockContext block, Side side, int[] own) {
    super(block, side, own, true);
    speeds = new double[cells.length];
    diffusivities = new double[cells.length];
    carried = new double[nodes.axes.length][cells.length];
    incoming = new double[count];
    eddying = new double[count];
    slantedWall =
        Arrays.stream(own)
            .mapToDouble(cell -> nearnessOfSlantedWall(layout.position(cell)))
            .toArray();
  }

  /** The pressure that would let the eddies of its boundary layer pass would feed them. */
  private double nearnessOfSlantedWall(Vec point) {
    Solids walls = geometry.linkSolids;
    // The bodies go straight on beyond the face, so their slope is taken inside it.
    Vec gradient =
        Body.gradient(
            walls::distance, point.with(axis, point.get(axis) - 0.01 * outward), dimensions);
    Vec along = gradient.with(axis, 0);
    double way = walls.distance(point) / along.length();
    if (!(way < 3 * WALL_REACH)) {
      return 0;
    }

    Vec wall = point.plus(-way / along.length(), along);
    boolean passes =
        Math.abs(walls.distance(wall)) < 0.25 * walls.distance(point) + 0.1 * along.length();
    double slant = Math.min(1, Math.abs(gradient.get(axis)) / gradient.length() / FULL_SLANT);
    return passes && slant > 1e-6 ? slant * Math.exp(-Math.pow(way / WALL_REACH, 2)) : 0;
  }

  private double squaredAside(int node) {
    double sum = 0;
    for (int along : nodes.axes) {
      sum += old[1 + along][node] * old[1 + along][node];
    }
    return sum;
  }

  @Override
  void beforeSweep() {
    rememberState();
    for (int n = 0; n < cells.length; n++) {
      speeds[n] = outward * old[1 + axis][n] / old[0][n];
      diffusivities[n] = diffusivity(state.viscosity(cells[n]), squaredMomentum(n));
      for (int along = 0; along < carried.length; along++) {
        carried[along][n] = carried(speeds[n], old[1 + nodes.axes[along]][n]);
      }
    }
    int length = layout.grid.size(axis) - 1;
    for (int n = 0; n < count; n++) {
      incoming[n] = sound(n) - lostAside(n) - (old[0][n] - 1) / (2 * length);
      if (slantedWall[n] > 0) {
        incoming[n] -=
            slantedWall[n] * Math.min(1, HOLD * Math.sqrt(squaredAside(n))) * (old[0][n] - 1);
      }
    }
  }

  /** Nothing outside holds back a thin jet that enters, and it would feed itself. */
  @Override
  double leastViscosity(int node) {
    double inflow = -outward * old[1 + axis][node];
    return Math.max(
        super.leastViscosity(node), Math.min(GREATEST_VISCOSITY, VISCOSITY_PER_INFLOW * inflow));
  }

  /** It fades as the cell Reynolds number passes 5, where it would make the face unstable. */
  private static double diffusivity(double viscosity, double squaredMomentum) {
    double greatest = Math.min(GREATEST_DIFFUSIVITY, 20 * viscosity);
    double scale = 25 * viscosity * viscosity;
    return greatest * scale / (scale + squaredMomentum);
  }

  /** Fluid that comes in or grazes the face carries no vortices out, and would make it unstable. */
  private static double carried(double out, double aside) {
    return out > TINY ? out * out * out * aside / (out * out + aside * aside) : 0;
  }

  private double sound(int node) {
    return old[0][node] - speeds[node] * (1 / Outflow.SOUND_SPEED);
  }

  /** Returns what the incoming sound at a node loses along the face, and notes the eddies' part. */
  private double lostAside(int node) {
    double lost = 0;
    double eddies = 0;
    boolean atWall = false;
    for (int side = 0; side < nodes.sides(); side++) {
      int next = nodes.beside(node, side);
      int sign = side % 2 == 0 ? -1 : 1;
      double[] flux = carried[side / 2];
      atWall |= next == FaceNeighbours.NOTHING;
      if (next == FaceNeighbours.INLET) {
        eddies += sign * flux[node];
      } else if (next >= 0) {
        double[] aside = old[1 + nodes.axes[side / 2]];
        double towards = -sign * (aside[node] + aside[next]) / 2;
        double upwind =
            towards > TINY
                ? 2
                    * towards
                    * towards
                    * towards
                    / (towards * towards + speeds[node] * speeds[node])
                : 0;
        eddies += sign * (flux[node] + flux[next]) / 2 + upwind * (speeds[next] - speeds[node]);
        lost -=
            (Math.min(diffusivities[node], diffusivities[next]) + upwind)
                * (old[0][next] - old[0][node]);
        // Without this, a vortex that nearly stops the outflow would blow it up.
        lost += (lacking[node] + lacking[next]) * (sound(node) - sound(next));
      }
    }
    // A wall stops the flux uv, which would turn a stream that runs along it at a slant.
    eddying[node] = atWall ? 0 : (1 - slantedWall[node]) * eddies;
    return lost;
  }

  @Override
  void impose(double time, boolean stepped) {
    for (int n = 0; stepped && n < count; n++) {
      int cell = cells[n];
      double swept = state.get(cell, 0);
      double outgoing = swept + outward * state.get(cell, 1 + axis) / swept / Outflow.SOUND_SPEED;
      double density = (outgoing + incoming[n] - lostToEddies(n, outgoing)) / 2;
      state.set(cell, 0, density);
      state.set(cell, 1 + axis, outward * density * (outgoing - density) * Outflow.SOUND_SPEED);
    }
  }

  private double lostToEddies(int node, double outgoing) {
    double speed = Math.sqrt(squaredMomentum(node));
    double most =
        STEADY_SHARE
            * speed
            * (speed + state.viscosity(cells[node]))
            / (layout.grid.size(axis) - 1);
    for (int along : nodes.axes) {
      most += GREATEST_RATIO * Math.abs(state.get(cells[node], 1 + along) - old[1 + along][node]);
    }
    double straight =
        1 - squaredAside(node) / (SLANTED * old[1 + axis][node] * old[1 + axis][node] + TINY);
    most +=
        Math.max(0, straight)
            * Math.abs((outgoing - old[0][node]) * Outflow.SOUND_SPEED - speeds[node]);
    return Math.max(-most, Math.min(most, eddying[node])) / Outflow.SOUND_SPEED;
  }
}
