import subprocess
import sys

from tests.server.support import PATIENCE, environment


def test_the_document_describes_the_json_and_the_problems(service):
    document = service.send("GET", "/openapi.json").body
    assert document["components"]["schemas"]["Change"]["required"] == ["field", "from", "to"]
    refusal = document["paths"]["/v1/check"]["post"]["responses"]["422"]
    assert list(refusal["content"]) == ["application/problem+json"]


def test_schemathesis_finds_nothing(service, tmp_path):
    command = [sys.executable, "-m", "schemathesis.cli", "run", f"{service.url}/openapi.json"]
    command += ["--seed", "1", "--max-examples", "25", "--phases", "examples,fuzzing"]
    # No schema can say which duties are possible, so a 422 for one that fits it is right.
    command += ["--checks", "all", "--exclude-checks", "positive_data_acceptance"]
    command += ["--suppress-health-check", "all", "--no-shrink"]
    result = subprocess.run(
        command,
        cwd=tmp_path,
        env=environment(PYTHONUTF8="1", NO_PROXY="127.0.0.1"),
        capture_output=True,
        encoding="utf-8",
        timeout=5 * PATIENCE,
    )
    assert result.returncode == 0, result.stdout + result.stderr
    assert "Tested: 5" in result.stdout
