use near_workspaces::types::Gas;
use near_workspaces::{Account, Contract};
use serde_json::json;

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

const GAS: Gas = Gas::from_tgas(30);

async fn set_up() -> Result<(Contract, Contract, Account)> {
    let worker = near_workspaces::sandbox().await?;
    let tickets = worker.dev_deploy(include_bytes!("../tickets.wasm")).await?;
    let venue = worker.dev_deploy(include_bytes!("../venue.wasm")).await?;
    Ok((tickets, venue, worker.dev_create_account().await?))
}

#[tokio::test]
async fn a_ticket_admits_its_holder_and_comes_back_when_the_venue_is_full() -> Result {
    let (tickets, venue, alice) = set_up().await?;
    for _ in 0..2 {
        let claim = alice.call(tickets.id(), "claim");
        claim.transact().await?.into_result()?;
    }

    for admitted in [true, false] {
        let outcome = alice
            .call(tickets.id(), "spend")
            .args_json(json!({ "account_id": venue.id() }))
            .gas(GAS)
            .transact()
            .await?;
        assert_eq!(outcome.json::<bool>()?, admitted);
    }
    let left = tickets
        .view("tickets_of")
        .args_json(json!({ "account_id": alice.id() }))
        .await?;
    assert_eq!(left.json::<u8>()?, 1);
    Ok(())
}

#[tokio::test]
async fn nobody_gets_in_without_a_ticket() -> Result {
    let (tickets, venue, alice) = set_up().await?;
    let outcome = alice
        .call(tickets.id(), "spend")
        .args_json(json!({ "account_id": venue.id() }))
        .gas(GAS)
        .transact()
        .await?;
    let failure = outcome.into_result().unwrap_err();
    assert!(failure.to_string().contains("0 to 9 tickets"));
    Ok(())
}
