# shellcheck shell=bash
while IFS=':,}' read -r _ seed _ _ x _; do echo "{\"y\": [$((seed % 100)), $x]}"; done
