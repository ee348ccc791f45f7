package org.vemstokes.internal.bddc;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.Vector;
import org.vemstokes.bddc.InterfaceGroup;
import org.vemstokes.bddc.InterfaceSystem;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.dense.Vectors;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.saddle.Numbering;
import org.vemstokes.internal.saddle.SaddleVector;
import org.vemstokes.krylov.Operator;

/** A set-up in one JVM and in double precision, seen in the caller's unknowns. Every call has its own scratch storage. */
public final class PureInterface implements InterfaceSystem {
    private final Bddc bddc;
    private final Numbering numbering;
    private final Supplier<Parallel> loops;
    private final int[] unknowns;
    /** The subdomains that have a constant pressure and a net-flux equation. */
    private final int[] closed;

    public PureInterface(Bddc bddc, Numbering numbering, Supplier<Parallel> loops) {
        this.bddc = bddc;
        this.numbering = numbering;
        this.loops = loops;
        this.unknowns = groups().stream()
                .flatMapToInt(group -> Arrays.stream(group.unknowns()))
                .toArray();
        this.closed = IntStream.range(0, bddc.subdomains.length)
                .filter(s -> bddc.subdomains[s].interior().isClosed())
                .toArray();
    }

    @Override
    public int size() {
        return unknowns.length + closed.length;
    }

    @Override
    public int[] unknowns() {
        return unknowns.clone();
    }

    @Override
    public int[] closedSubdomains() {
        return closed.clone();
    }

    @Override
    public int primalCount() {
        return bddc.hierarchy().primal();
    }

    @Override
    public List<InterfaceGroup> groups() {
        return IntStream.range(0, bddc.bases.length)
                .<InterfaceGroup>mapToObj(GroupView::new)
                .toList();
    }

    @Override
    public Operator operator() {
        return Operator.of(size(), this::multiply);
    }

    @Override
    public Operator preconditioner() {
        return Operator.of(size(), this::precondition);
    }

    private Vector multiply(Vector vector) {
        double[] values = Vectors.entries("the vector", vector, size());
        InterfaceOperators operators = new InterfaceOperators(bddc, loops.get());
        InterfaceSpace space = operators.space;
        double[] x = coordinates(values, space, GroupBasis::fromVelocities);
        double[] pressures = ofSubdomains(values);
        double[] forces = space.vector();
        operators.multiply(x, forces);
        double[] netFluxes = new double[pressures.length];
        for (int g = 0; g < bddc.bases.length; g++) {
            GroupBasis basis = bddc.bases[g];
            if (basis.fluxWeight() != 0) {
                int flux = space.offset(g) + basis.fluxPlace();
                int[] sides = bddc.decomposition.group(g).members();
                forces[flux] += basis.fluxWeight() * (pressures[sides[0]] - pressures[sides[1]]);
                netFluxes[sides[0]] += basis.fluxWeight() * x[flux];
                netFluxes[sides[1]] -= basis.fluxWeight() * x[flux];
            }
        }
        return vector(forces, netFluxes, space, GroupBasis::toForces);
    }

    private Vector precondition(Vector residual) {
        double[] values = Vectors.entries("the vector", residual, size());
        InterfaceOperators operators = new InterfaceOperators(bddc, loops.get());
        InterfaceSpace space = operators.space;
        double[] z = space.vector();
        double[] pressures =
                operators.precondition(coordinates(values, space, GroupBasis::fromForces), ofSubdomains(values), z);
        return vector(z, pressures, space, GroupBasis::toVelocities);
    }

    @Override
    public Vector condense(Vector rightHandSide) {
        double[] b = Vectors.checked("the right-hand side", rightHandSide, numbering.order());
        InterfaceOperators operators = new InterfaceOperators(bddc, loops.get());
        double[] netFluxes = new double[bddc.subdomains.length];
        double[] forces = operators.space.vector();
        operators.condense(numbering.toCells(b), forces, netFluxes, SaddleVector.zero(bddc.system.structure()));
        return vector(forces, netFluxes, operators.space, GroupBasis::toForces);
    }

    @Override
    public Vector benignStart(Vector condensed) {
        double[] netFluxes = Vectors.checked("the condensed right-hand side", condensed, size());
        Arrays.fill(netFluxes, 0, unknowns.length, 0);
        return precondition(Vectors.wrap(netFluxes));
    }

    @Override
    public Vector extend(Vector interfaceValues, Vector rightHandSide) {
        double[] values = Vectors.checked("the interface vector", interfaceValues, size());
        double[] b = Vectors.checked("the right-hand side", rightHandSide, numbering.order());
        InterfaceOperators operators = new InterfaceOperators(bddc, loops.get());
        SaddleVector x = SaddleVector.zero(bddc.system.structure());
        operators.extend(
                numbering.toCells(b),
                coordinates(values, operators.space, GroupBasis::fromVelocities),
                ofSubdomains(values),
                x);
        return Vectors.wrap(numbering.solution(x, b));
    }

    private double[] ofSubdomains(double[] values) {
        double[] all = new double[bddc.subdomains.length];
        for (int i = 0; i < closed.length; i++) {
            all[closed[i]] = values[unknowns.length + i];
        }
        return all;
    }

    private double[] coordinates(double[] values, InterfaceSpace space, IntoBasis change) {
        double[] plain = new double[numbering.order()];
        for (int i = 0; i < unknowns.length; i++) {
            plain[unknowns[i]] = values[i];
        }
        double[] nodal = numbering.toCells(plain).velocity();
        double[] x = space.vector();
        space.forGroups(g -> {
            double[] ofGroup =
                    Matrices.gather(nodal, bddc.decomposition.group(g).unknowns());
            System.arraycopy(ofGroup, 0, x, space.offset(g), ofGroup.length);
            change.apply(bddc.bases[g], x, space.offset(g));
        });
        return x;
    }

    private Vector vector(double[] x, double[] ofSubdomains, InterfaceSpace space, OutOfBasis change) {
        SaddleVector nodal = SaddleVector.zero(bddc.system.structure());
        space.forGroups(g -> {
            double[] ofGroup = change.apply(bddc.bases[g], x, space.offset(g));
            for (int i = 0; i < ofGroup.length; i++) {
                nodal.velocity()[bddc.decomposition.group(g).unknowns()[i]] = ofGroup[i];
            }
        });
        double[] values = Arrays.copyOf(Matrices.gather(numbering.toPlain(nodal), unknowns), size());
        System.arraycopy(Matrices.gather(ofSubdomains, closed), 0, values, unknowns.length, closed.length);
        return Vectors.wrap(values);
    }

    private interface IntoBasis {
        void apply(GroupBasis basis, double[] x, int from);
    }

    private interface OutOfBasis {
        double[] apply(GroupBasis basis, double[] x, int from);
    }

    private final class GroupView implements InterfaceGroup {
        private final int index;

        GroupView(int index) {
            this.index = index;
        }

        @Override
        public int[] subdomains() {
            return bddc.decomposition.group(index).members().clone();
        }

        @Override
        public int[] unknowns() {
            return Arrays.stream(bddc.decomposition.group(index).unknowns())
                    .map(numbering::indexOf)
                    .toArray();
        }

        @Override
        public int primalCount() {
            return bddc.bases[index].primal();
        }
    }
}
