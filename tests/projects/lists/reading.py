import csv
import io


def listed(client, url, **query):
    response = client.get(url, query)
    assert response.status_code == 200
    return list(response.context["page"])


def exported(client, url, **query):
    """The rows under the header."""
    content = b"".join(client.get(url, query | {"format": "csv"}).streaming_content)
    return list(csv.reader(io.StringIO(content.decode("utf-8-sig"))))[1:]
