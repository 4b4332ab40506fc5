#include <doctest/doctest.h>

#include "support/sandbox.hpp"

namespace biscay::test {

TEST_CASE("Ctrl-C ends the workbench in the middle of a search, and leaves nothing behind") {
  const Sandbox box;
  const Outcome outcome = box.run(R"(
    mkdir scratch
    cp "$SOURCE/examples/outbreak/"outbreak.* .
    TMPDIR=$PWD/scratch biscay workbench --model outbreak.json --port 0 --no-open --share 127.0.0.2 >link &
    until [[ -s link ]] || ! kill -0 $!; do sleep 0.05; done
    IFS=/ read -r _ _ host query <link
    exec 3<>"/dev/tcp/${host/://}"
    printf 'POST /search%s HTTP/1.1\r\nHost: %s\r\nContent-Length: 2\r\n\r\n{}' "$query" "$host" >&3
    grep -qm1 progress <&3 && ls scratch | wc -l
    kill -INT $!
    wait $!
    echo "status $?, and $(ls scratch | wc -l) left"
  )");
  CHECK(box.read("link").starts_with("http://127.0.0.2:"));
  CHECK(contains(box.read("link"), "/?token="));
  CHECK(contains(outcome.err, "warning: The link is not encrypted"));
  CHECK(outcome.out == "1\nstatus 0, and 0 left\n");
  CHECK_FALSE(box.has("results"));
}

TEST_CASE("a workbench that cannot start says why, and prints no address") {
  const Sandbox box;
  box.write("broken.json", R"({"command": ["false"], "parameters": {"x": 1}})");
  for (const auto& [words, reason] : {std::pair{"winter-1942 --share everyone", "Give this machine's own"},
                                      {"winter-1942 --model broken.json", "Give only one"},
                                      {"--model broken.json", "before it answered"},
                                      {"winter-1942 --doubt nothing=1:2", "nothing"},
                                      {"winter-1942 --set uboats.count=9000", "limit of 4,000"}}) {
    const Outcome outcome = box.run(std::string("biscay workbench --no-open --port 0 ") + words);
    CHECK_MESSAGE(contains(outcome.err, reason), outcome.err);
    CHECK(outcome.status != 0);
    CHECK(outcome.out.empty());
  }
}

}  // namespace biscay::test
