#include "process/launcher.hpp"

#include <csignal>
#include <cstdlib>
#include <optional>

#include <fmt/format.h>
#include <unistd.h>

#include "biscay/core/error.hpp"

#include "cli/driver.hpp"
#include "process/mpi_cluster.hpp"

namespace biscay::cli {
namespace {

struct Launch {
  const char* variable;
  int ranks;
};

std::string_view variable(const char* name) {
  const char* const value = std::getenv(name);
  return value == nullptr ? "" : value;
}

/// Whatever is typed into a shell that srun started inherits the count of tasks, but is not one of them.
bool is_below_a_slurm_task() {
  const std::string_view task = variable("SLURM_TASK_PID");
  return !task.empty() && task != std::to_string(::getpid()) && variable("PMIX_RANK").empty();
}

/// Nothing unless a launcher started this process as one of several. MPI is slow to start, so it is left
/// alone otherwise.
std::optional<Launch> launch_of_several() {
  if (variable("BISCAY_MPI") == "off") return std::nullopt;
  for (const char* name : {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "SLURM_STEP_NUM_TASKS"}) {
    if (variable(name).empty()) continue;
    const int ranks = std::atoi(std::getenv(name));
    if (ranks < 2 || (std::string_view(name).starts_with("SLURM") && is_below_a_slurm_task())) break;
    return Launch{name, ranks};
  }
  return std::nullopt;
}

std::unique_ptr<MpiCluster> join(const Launch& launch) {
  std::unique_ptr<MpiCluster> cluster = join_mpi();
  if (cluster && cluster->size() == launch.ranks) return cluster;
  throw Error(fmt::format(
      "{} says that this is one of {} processes, but {} To run this process by itself, set BISCAY_MPI=off.",
      launch.variable, launch.ranks,
      cluster ? fmt::format("MPI finds {}, so each would do the whole job. Use the launcher of the MPI that "
                            "Biscay was built with.",
                            cluster->size())
              : "Biscay was built without MPI. Install Open MPI (libopenmpi-dev and openmpi-bin) and build "
                "again."));
}

void require_one_command(Cluster& cluster, const std::string& command) {
  std::string fault;
  for (int rank = 1; rank < cluster.size(); ++rank) {
    if (const std::string theirs = cluster.receive(rank); theirs != command)
      fault = fmt::format("Rank 0 was given `{}`, but rank {} `{}`.", command, rank, theirs);
  }
  if (fault.empty()) return;
  throw InputError(fault +
                   " The ranks share one job, so give them one command. To run a separate job in each, set "
                   "BISCAY_MPI=off.");
}

}  // namespace

Exit run_on_first_rank(std::span<const std::string> words, const std::function<Exit(Cluster*)>& program) {
  const std::optional<Launch> launch = launch_of_several();
  if (!launch) return program(nullptr);
  const std::unique_ptr<MpiCluster> cluster = join(*launch);
  if (cluster->rank() > 0) {
    for (const int signal : {SIGINT, SIGTERM}) std::signal(signal, SIG_IGN);  // Rank 0 decides when to stop.
    cluster->send(0, shell_command(words));
    serve(*cluster);
    return Exit::done;
  }
  const std::unique_ptr<Cluster, void (*)(Cluster*)> dismissal(cluster.get(),
                                                               [](Cluster* c) { dismiss(*c); });
  require_one_command(*cluster, shell_command(words));
  return program(cluster.get());
}

}  // namespace biscay::cli
