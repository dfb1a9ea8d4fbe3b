// Stands in for mpi.h in the copy of SUNDIALS 7 that ./run unpacks. Debian builds that with Open
// MPI, which takes 0.15 s just to load, but it calls none of it for the null communicator. So the
// copy's references to MPI are made weak, and this is all that its headers need.
#pragma once

using MPI_Comm = void*;
extern "C" __attribute__((weak)) char ompi_mpi_comm_null;
#define MPI_COMM_NULL static_cast<MPI_Comm>(&ompi_mpi_comm_null)
