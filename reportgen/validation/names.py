"""A row's name in words. In the JSON it is a specimen or a product, if any, and then a quantity."""

from inputs.text import Text

_QUANTITIES = {
    "Nmin": "compared.Nmin",
    "Nmax": "compared.Nmax",
    "NQlim": "compared.NQlim",
    "Qlim (1.0)": "compared.Qlim_10",
    "Qlim (1.5)": "compared.Qlim_15",
    "Qlim (2.0)": "compared.Qlim_20",
    "Ae": "compared.Ae",
    "Ie": "compared.Ie",
    "Mal": "compared.Mal",
    "Mas": "compared.Mas",
    "Qal": "compared.Qal",
    "Qas": "compared.Qas",
    "Mu": "compared.Mu",
    "Mcr": "compared.Mcr",
    "σc": "compared.sigma_c",
    "σst": "compared.sigma_st",
    "σsc": "compared.sigma_sc",
    "K1": "compared.K1",
    "K2": "compared.K2",
    "K4": "compared.K4",
    "Qs": "compared.Qs",
    "Qar": "compared.Qar",
    "V_DT": "compared.V_DT",
    "V_sc": "compared.V_sc",
    "V_sc_jt": "compared.V_sc_jt",
    "P_el": "compared.P_el",
    "R_el": "compared.R_el",
    "P_u": "compared.P_u",
    "R_u": "compared.R_u",
    "exp./cal. μ": "compared.mean",
    "exp./cal. σ": "compared.deviation",
    "γ (5 %)": "compared.gamma_5",
    "γ (2.3 %)": "compared.gamma_23",
}


def in_words(name: str) -> Text | str:
    """What ends in no quantity is a specimen's own name, and stays."""
    for quantity, label in _QUANTITIES.items():
        if name == quantity:
            return Text(label)
        if name.endswith(f" {quantity}"):
            subject = in_words(name.removesuffix(f" {quantity}"))
            return Text("compared.of", subject=subject, quantity=Text(label))
    return name
